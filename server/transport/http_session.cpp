#include "transport/http_session.hpp"

#include <algorithm>
#include <array>
#include <boost/asio/dispatch.hpp>
#include <boost/asio/redirect_error.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <boost/asio/write.hpp>
#include <boost/beast/core/flat_buffer.hpp>
#include <boost/beast/http/read.hpp>
#include <boost/beast/http/write.hpp>
#include <limits>
#include <optional>
#include <utility>

#include "runtime/log.hpp"
#include "transport/beast_message.hpp"

namespace truncres::server {
namespace {

namespace asio = boost::asio;
using asio::awaitable;
using Phase = ClientSocket::Phase;

constexpr api::ProblemKind too_many_connections{503, "too-many-connections",
                                                "The server has too many connections"};
/// The status that the log and the metrics give a request whose client has gone, as nginx does.
constexpr int client_went_away = 499;

/// A body up to this size takes nothing from the memory budget, so it never waits for memory.
constexpr std::size_t unbudgeted_body_bytes = 16 << 10;
// The sizes of the read buffer. Beast reads only as much at a time as the buffer has room for.
constexpr std::size_t usual_read_bytes = 8 << 10;
constexpr std::size_t bulk_read_bytes = 64 << 10;

constexpr double surplus_timeout_seconds = 1;
constexpr double lingering_seconds = 10;
constexpr std::chrono::milliseconds memory_retry_period{10};

/// std::string::reserve would at least double the capacity, and so take more than is leased.
void reserve_exactly(std::string& text, std::size_t capacity) {
  if (capacity <= text.capacity()) return;
  std::string larger;
  larger.reserve(capacity);
  text.swap(larger.append(text));
}

}  // namespace

/// Not in the unnamed namespace, where GCC would warn of it in the frame of run_http_session.
class HttpSession {
 public:
  HttpSession(ClientSocket& client, HttpService& service, bool surplus)
      : client_(client),
        service_(service),
        surplus_(surplus),
        timeout_seconds_(surplus ? surplus_timeout_seconds : service.options().idle_seconds),
        body_limit_(service.engine().options().limits.body_bytes),
        timer_(client.socket().get_executor()) {}

  awaitable<void> run() {
    while (reusable_) {
      const bool has_request = co_await await_request();
      if (!has_request) co_return;
      co_await answer_request();
    }
    co_await linger();
  }

 private:
  /// Has an operation put its outcome in `error_`, and not throw.
  auto noting_error() { return asio::redirect_error(asio::use_awaitable, error_); }

  /// False if the client leaves, or stays silent for too long.
  awaitable<bool> await_request() {
    client_.enter(Phase::awaiting_request, timeout_seconds_);
    if (buffer_.capacity() >= bulk_read_bytes) buffer_.shrink_to_fit();
    for (;;) {
      // Some clients send a line break after a body.
      const std::string_view input(static_cast<const char*>(buffer_.data().data()), buffer_.size());
      buffer_.consume(input.find_first_not_of("\r\n"));
      if (buffer_.size() > 0) co_return true;
      const std::size_t bytes = co_await client_.socket().async_read_some(
          buffer_.prepare(usual_read_bytes), noting_error());
      if (error_) co_return false;
      buffer_.commit(bytes);
    }
  }

  awaitable<void> answer_request() {
    Exchange exchange = service_.begin(client_.peer());
    BeastParser parser;
    HttpResponse response;
    reusable_ = false;
    try {
      HttpRequest request = co_await read_head(parser);
      reusable_ = parser.keep_alive() && !surplus_;
      const Route& route = service_.admit(exchange, request);
      if (surplus_ && route.access == Access::guarded) throw over_connection_limit();
      if (route.method == "POST") co_await read_body(parser, request);
      exchange.bytes_in = request.body.size();
      response = co_await call(route.handler, std::move(request));
    } catch (...) {
      response = to_response(api::to_problem(std::current_exception()));
    }

    // To reuse the connection, a body that was not read must be skipped. That is only done for a
    // short one that is sure to come.
    reusable_ =
        reusable_ && !service_.draining() && !client_.abandoned().stop_requested() &&
        (parser.is_done() || (!expects_continue(parser) &&
                              parser.content_length().value_or(-1) <= unbudgeted_body_bytes));
    const int status = response.status;
    if (status == 500) {
      log(Level::error, "internal error",
          {{"request_id", exchange.id}, {"problem", response.body}});
    }
    BeastResponse message =
        to_beast_response(response, exchange, parser.get().version(), reusable_);
    const bool delivered = co_await write(message);
    const bool lost = !delivered || (client_.hung_up() && status == 503);
    service_.end(exchange, lost ? client_went_away : status, message.body().size());
    if (!delivered) client_.close();
    if (reusable_ && !parser.is_done()) co_await skip_body(parser);
  }

  awaitable<HttpRequest> read_head(BeastParser& parser) {
    const std::size_t limit = service_.options().header_bytes;
    parser.header_limit(static_cast<std::uint32_t>(limit));
    // check_body enforces the limit on Content-Length, since Beast's error would not give the
    // length.
    parser.body_limit(std::numeric_limits<std::uint64_t>::max());
    client_.enter(Phase::awaiting_request, timeout_seconds_);
    const std::size_t bytes =
        co_await http::async_read_header(client_.socket(), buffer_, parser, noting_error());
    // Beast applies its limit to each piece in which the headers arrive, and not to their sum.
    if (!error_ && bytes > limit) error_ = http::error::header_limit;
    if (error_) throw reading_problem(error_, service_.options(), body_limit_);
    HttpRequest request = to_request(parser);
    request.abandoned = client_.abandoned();
    co_return request;
  }

  awaitable<void> read_body(BeastParser& parser, HttpRequest& request) {
    const bool was_reusable = std::exchange(reusable_, false);
    check_body(parser, body_limit_);
    parser.body_limit(body_limit_);
    parser.eager(true);
    client_.enter(Phase::transferring, timeout_seconds_);
    if (!parser.is_done() && expects_continue(parser)) {
      static constexpr std::string_view interim_response = "HTTP/1.1 100 Continue\r\n\r\n";
      co_await asio::async_write(client_.socket(), asio::buffer(interim_response), noting_error());
    }

    std::string& body = parser.get().body();
    const auto length = parser.content_length();
    Upload upload(service_.engine().body_memory(),
                  length ? std::optional<std::size_t>(*length) : std::nullopt, body_limit_);
    while (!parser.is_done()) {
      if (body.size() > unbudgeted_body_bytes) {
        const std::size_t needed = body.size() + buffer_.max_size();
        if (!upload.grow_to(needed)) co_await await_memory(upload, needed);
        reserve_exactly(body, upload.bytes());
        buffer_.reserve(bulk_read_bytes);
      }
      const std::size_t bytes =
          co_await http::async_read_some(client_.socket(), buffer_, parser, noting_error());
      if (error_) throw reading_problem(error_, service_.options(), body_limit_);
      client_.extend_deadline(bytes);
    }
    request.body_lease = upload.finish(body.size());
    request.body = std::move(body);
    reusable_ = was_reusable;
  }

  awaitable<void> await_memory(Upload& upload, std::size_t needed) {
    const double timeout = service_.engine().options().limits.timeout_seconds;
    const auto deadline = timeout > 0 ? after(Clock::now(), timeout) : Clock::time_point::max();
    client_.enter(Phase::handling);
    while (!upload.grow_to(needed)) {
      if (client_.abandoned().stop_requested() || Clock::now() > deadline) {
        throw api::Problem(api::problems::out_of_memory,
                           "other requests hold the memory for bodies; try again later");
      }
      timer_.expires_after(memory_retry_period);
      co_await timer_.async_wait(noting_error());
    }
    client_.enter(Phase::transferring, timeout_seconds_);
  }

  awaitable<void> skip_body(BeastParser& parser) {
    client_.enter(Phase::awaiting_request, timeout_seconds_);
    co_await http::async_read(client_.socket(), buffer_, parser, noting_error());
    if (error_) reusable_ = false;
  }

  /// Runs the handler, and waits until some thread has responded.
  awaitable<HttpResponse> call(const Handler& handler, HttpRequest request) {
    client_.enter(Phase::handling);
    handler(std::move(request), [this](HttpResponse response) {
      asio::dispatch(timer_.get_executor(), [this, response = std::move(response)]() mutable {
        response_ = std::move(response);
        timer_.cancel();
      });
    });
    while (!response_) {
      timer_.expires_at(Clock::time_point::max());
      co_await timer_.async_wait(noting_error());
    }
    co_return *std::exchange(response_, std::nullopt);
  }

  awaitable<bool> write(BeastResponse& message) {
    client_.enter(Phase::transferring, timeout_seconds_);
    http::serializer<false, BeastResponse::body_type> serializer(message);
    while (!serializer.is_done()) {
      const std::size_t bytes =
          co_await http::async_write_some(client_.socket(), serializer, noting_error());
      if (error_) co_return false;
      client_.extend_deadline(bytes);
    }
    co_return true;
  }

  /// Discards input until the client closes. Closing a socket that has unread input resets the
  /// connection, and the client would lose the response.
  awaitable<void> linger() {
    client_.enter(Phase::closing, std::min(timeout_seconds_, lingering_seconds));
    client_.socket().shutdown(asio::socket_base::shutdown_send, error_);
    buffer_.clear();
    while (!error_) {
      co_await client_.socket().async_read_some(buffer_.prepare(bulk_read_bytes), noting_error());
    }
  }

  [[nodiscard]] api::Problem over_connection_limit() const {
    return {too_many_connections, "the server is at its limit of " +
                                      std::to_string(service_.options().connections) +
                                      " connections; try again later"};
  }

  ClientSocket& client_;
  HttpService& service_;
  const bool surplus_;
  const double timeout_seconds_;
  const std::size_t body_limit_;
  /// Beast does not limit the length of a chunk's header or of the trailers. They must fit in this
  /// buffer, so its maximum size limits them.
  boost::beast::flat_buffer buffer_{bulk_read_bytes};
  /// The session sleeps on this timer, between tries for memory or until a response cancels it.
  asio::steady_timer timer_;
  boost::system::error_code error_;
  std::optional<HttpResponse> response_;
  /// Whether the connection may carry another request.
  bool reusable_ = true;
};

awaitable<void> run_http_session(ClientSocket& client, HttpService& service, bool surplus) {
  HttpSession session(client, service, surplus);
  co_await session.run();
}

}  // namespace truncres::server
