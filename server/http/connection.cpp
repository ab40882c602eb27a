#include "http/connection.hpp"

#include <algorithm>
#include <array>
#include <boost/asio/as_tuple.hpp>
#include <boost/asio/dispatch.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/write.hpp>
#include <limits>
#include <optional>
#include <utility>

#include "http/translation.hpp"
#include "runtime/log.hpp"

namespace truncres::server {
namespace {

namespace asio = boost::asio;
using asio::awaitable;
using Phase = Wire::Phase;

constexpr auto quietly = asio::as_tuple(asio::use_awaitable);

constexpr api::ProblemKind too_many_connections{503, "too-many-connections",
                                                "The server has too many connections"};
/// For the log and the metrics, where nginx has made it customary.
constexpr int client_went_away = 499;

/// A body up to this size is part of what any connection costs, and so never waits for the budget.
constexpr std::size_t free_body_bytes = 16 << 10;
// Beast reads as much as the buffer has room for.
constexpr std::size_t usual_read_bytes = 8 << 10;
constexpr std::size_t bulk_read_bytes = 64 << 10;

constexpr double surplus_patience_seconds = 1;
constexpr double lingering_seconds = 10;
constexpr std::chrono::milliseconds memory_retry_period{10};

/// std::string::reserve would at least double the capacity, and so pass the lease.
void reserve_exactly(std::string& text, std::size_t capacity) {
  if (capacity <= text.capacity()) return;
  std::string larger;
  larger.reserve(capacity);
  text.swap(larger.append(text));
}

class Connection {
 public:
  Connection(Wire& wire, Service& service, bool surplus)
      : wire_(wire),
        service_(service),
        surplus_(surplus),
        patience_(surplus ? surplus_patience_seconds : service.options().idle_seconds),
        body_limit_(service.engine().options().limits.body_bytes),
        timer_(wire.socket().get_executor()) {}

  awaitable<void> run() {
    while (reusable_) {
      const bool asked = co_await await_request();
      if (!asked) co_return;
      co_await answer_request();
    }
    co_await linger();
  }

 private:
  /// False if the client leaves, or stays silent for too long.
  awaitable<bool> await_request() {
    wire_.enter(Phase::listening, patience_);
    if (buffer_.capacity() >= bulk_read_bytes) buffer_.shrink_to_fit();
    for (;;) {
      // Some clients send a line break after a body.
      const std::string_view input(static_cast<const char*>(buffer_.data().data()), buffer_.size());
      buffer_.consume(input.find_first_not_of("\r\n"));
      if (buffer_.size() > 0) co_return true;
      const auto [error, bytes] =
          co_await wire_.socket().async_read_some(buffer_.prepare(usual_read_bytes), quietly);
      if (error) co_return false;
      buffer_.commit(bytes);
    }
  }

  awaitable<void> answer_request() {
    Exchange exchange = service_.begin(wire_.peer());
    Parser parser;
    Response response;
    reusable_ = false;
    try {
      Request request = co_await read_head(parser);
      reusable_ = parser.keep_alive() && !surplus_;
      const Route& route = service_.admit(exchange, request);
      if (surplus_ && route.access == Access::guarded) throw over_connection_limit();
      if (route.method == "POST") co_await read_body(parser, request);
      exchange.bytes_in = request.body.size();
      response = co_await call(route.handler, std::move(request));
    } catch (...) {
      response = to_response(api::to_problem(std::current_exception()));
    }

    // A short body that nobody wanted is skipped; any other would cost more than a new connection.
    reusable_ = reusable_ && !service_.draining() && !wire_.abandoned().stop_requested() &&
                (parser.is_done() || (!expects_continue(parser) &&
                                      parser.content_length().value_or(-1) <= free_body_bytes));
    const int status = response.status;
    if (status == 500) {
      log(Level::error, "internal error",
          {{"request_id", exchange.id}, {"problem", response.body}});
    }
    Message message = to_message(response, exchange, parser.get().version(), reusable_);
    const bool delivered = co_await write(message);
    const bool lost = !delivered || (wire_.hung_up() && status == 503);
    service_.end(exchange, lost ? client_went_away : status, message.body().size());
    if (!delivered) wire_.close();
    if (reusable_ && !parser.is_done()) co_await skip_body(parser);
  }

  awaitable<Request> read_head(Parser& parser) {
    const std::size_t limit = service_.options().header_bytes;
    parser.header_limit(static_cast<std::uint32_t>(limit));
    // The announced length is checked later, to name it in the refusal.
    parser.body_limit(std::numeric_limits<std::uint64_t>::max());
    wire_.enter(Phase::listening, patience_);
    auto [error, bytes] =
        co_await http::async_read_header(wire_.socket(), buffer_, parser, quietly);
    // Beast measures the pieces in which a head arrives, not their sum.
    if (!error && bytes > limit) error = http::error::header_limit;
    if (error) throw reading_problem(error, service_.options(), body_limit_);
    Request request = to_request(parser);
    request.abandoned = wire_.abandoned();
    co_return request;
  }

  awaitable<void> read_body(Parser& parser, Request& request) {
    const bool was_reusable = std::exchange(reusable_, false);
    check_body(parser, body_limit_);
    parser.body_limit(body_limit_);
    parser.eager(true);
    wire_.enter(Phase::transferring, patience_);
    if (!parser.is_done() && expects_continue(parser)) {
      static constexpr std::string_view go_on = "HTTP/1.1 100 Continue\r\n\r\n";
      co_await asio::async_write(wire_.socket(), asio::buffer(go_on), quietly);
    }

    std::string& body = parser.get().body();
    const auto length = parser.content_length();
    Upload upload(service_.engine().body_memory(),
                  length ? std::optional<std::size_t>(*length) : std::nullopt, body_limit_);
    while (!parser.is_done()) {
      if (body.size() > free_body_bytes) {
        const std::size_t needed = body.size() + buffer_.max_size();
        if (!upload.grow_to(needed)) co_await await_memory(upload, needed);
        reserve_exactly(body, upload.bytes());
        buffer_.reserve(bulk_read_bytes);
      }
      const auto [error, bytes] =
          co_await http::async_read_some(wire_.socket(), buffer_, parser, quietly);
      if (error) throw reading_problem(error, service_.options(), body_limit_);
      wire_.credit(bytes);
    }
    request.body_lease = upload.finish(body.size());
    request.body = std::move(body);
    reusable_ = was_reusable;
  }

  awaitable<void> await_memory(Upload& upload, std::size_t needed) {
    const double timeout = service_.engine().options().limits.timeout_seconds;
    const auto deadline = timeout > 0 ? after(Clock::now(), timeout) : Clock::time_point::max();
    wire_.enter(Phase::working);
    while (!upload.grow_to(needed)) {
      if (wire_.abandoned().stop_requested() || Clock::now() > deadline) {
        throw api::Problem(api::problems::out_of_memory,
                           "other requests hold the memory for bodies; try again later");
      }
      timer_.expires_after(memory_retry_period);
      co_await timer_.async_wait(quietly);
    }
    wire_.enter(Phase::transferring, patience_);
  }

  awaitable<void> skip_body(Parser& parser) {
    wire_.enter(Phase::listening, patience_);
    const auto [error, bytes] = co_await http::async_read(wire_.socket(), buffer_, parser, quietly);
    if (error) reusable_ = false;
  }

  awaitable<Response> call(const Handler& handler, Request request) {
    wire_.enter(Phase::working);
    handler(std::move(request), [this](Response response) {
      asio::dispatch(timer_.get_executor(), [this, response = std::move(response)]() mutable {
        response_ = std::move(response);
        timer_.cancel();
      });
    });
    while (!response_) {
      timer_.expires_at(Clock::time_point::max());
      co_await timer_.async_wait(quietly);
    }
    co_return *std::exchange(response_, std::nullopt);
  }

  awaitable<bool> write(Message& message) {
    wire_.enter(Phase::transferring, patience_);
    http::serializer<false, Message::body_type> serializer(message);
    while (!serializer.is_done()) {
      const auto [error, bytes] =
          co_await http::async_write_some(wire_.socket(), serializer, quietly);
      if (error) co_return false;
      wire_.credit(bytes);
    }
    co_return true;
  }

  /// Closing on unread input would reset the connection, and the client would lose the response.
  awaitable<void> linger() {
    wire_.enter(Phase::closing, std::min(patience_, lingering_seconds));
    boost::system::error_code error;
    wire_.socket().shutdown(asio::socket_base::shutdown_send, error);
    buffer_.clear();
    while (!error) {
      const auto outcome =
          co_await wire_.socket().async_read_some(buffer_.prepare(bulk_read_bytes), quietly);
      error = std::get<0>(outcome);
    }
  }

  [[nodiscard]] api::Problem over_connection_limit() const {
    return {too_many_connections, "the server is at its limit of " +
                                      std::to_string(service_.options().connections) +
                                      " connections; try again later"};
  }

  Wire& wire_;
  Service& service_;
  const bool surplus_;
  const double patience_;
  const std::size_t body_limit_;
  /// Its bound holds for chunk headers and trailers, to which Beast sets none.
  boost::beast::flat_buffer buffer_{bulk_read_bytes};
  /// Paces retries, and wakes the connection when its response has come.
  asio::steady_timer timer_;
  std::optional<Response> response_;
  bool reusable_ = true;
};

}  // namespace

awaitable<void> converse(Wire& wire, Service& service, bool surplus) {
  Connection connection(wire, service, surplus);
  co_await connection.run();
}

}  // namespace truncres::server
