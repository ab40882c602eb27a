#include "http/listener.hpp"

#include <algorithm>
#include <atomic>
#include <boost/asio/co_spawn.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/steady_timer.hpp>
#include <boost/asio/use_awaitable.hpp>
#include <list>
#include <sstream>
#include <stdexcept>
#include <thread>
#include <utility>

#include "http/connection.hpp"
#include "runtime/log.hpp"

namespace truncres::server {
namespace {

namespace asio = boost::asio;
using asio::awaitable;
using asio::ip::tcp;
using namespace std::chrono_literals;

constexpr auto inspection_period = 40ms;
/// Out of descriptors, accept fails at once and would spin.
constexpr auto pause_after_failed_accept = 100ms;
/// At the limit, a connection that has been of no use for this long makes way for a new one.
constexpr auto eviction_age = 1s;
/// For telling the clients of abandoned requests.
constexpr auto farewell_period = 1s;

tcp::acceptor listen_on(asio::io_context& io, const HttpOptions& options) {
  try {
    const auto found = tcp::resolver(io).resolve(options.host, std::to_string(options.port),
                                                 tcp::resolver::passive);
    // Every client can reach the IPv4 address of a name such as localhost.
    const auto v4 = std::find_if(found.begin(), found.end(), [](const auto& entry) {
      return entry.endpoint().address().is_v4();
    });
    return {io, (v4 != found.end() ? v4 : found.begin())->endpoint()};
  } catch (const boost::system::system_error& error) {
    throw std::runtime_error("cannot listen on " + options.host + " port " +
                             std::to_string(options.port) + ": " + error.code().message());
  }
}

void log_failure(const std::exception_ptr& error) {
  if (error) log(Level::error, "connection failed", {{"error", api::to_problem(error).what()}});
}

}  // namespace

class Listener::Loop {
 public:
  explicit Loop(Service& service)
      : service_(service),
        acceptor_(listen_on(io_, service.options())),
        endpoint_(acceptor_.local_endpoint()) {
    asio::co_spawn(io_, accept(), log_failure);
    asio::co_spawn(io_, supervise(), log_failure);
    thread_ = std::thread([this] { run(); });
  }

  [[nodiscard]] const tcp::endpoint& endpoint() const { return endpoint_; }

  void stop(Clock::time_point deadline) {
    if (!thread_.joinable()) return;
    stop_deadline_ = deadline;
    stopping_ = true;
    thread_.join();
  }

 private:
  void run() {
    while (!io_.stopped()) {
      try {
        io_.run();
      } catch (...) {
        log_failure(std::current_exception());
      }
    }
  }

  awaitable<void> accept() {
    while (acceptor_.is_open()) {
      try {
        tcp::socket socket = co_await acceptor_.async_accept(asio::use_awaitable);
        if (acceptor_.is_open()) take(std::move(socket));
        continue;
      } catch (const std::exception& error) {
        if (!acceptor_.is_open()) break;
        log(Level::warning, "cannot accept a connection", {{"error", error.what()}});
      }
      co_await sleep(pause_after_failed_accept);
    }
  }

  void take(tcp::socket socket) {
    const bool surplus = wires_.size() >= service_.options().connections && !evict();
    if (surplus) make_room_for_surplus();
    std::list<Wire>& list = surplus ? surplus_wires_ : wires_;
    const auto wire =
        list.emplace(list.end(), std::move(socket), service_.options().min_bytes_per_second);
    asio::co_spawn(io_, converse(*wire, service_, surplus),
                   [this, &list, wire](const std::exception_ptr& error) {
                     log_failure(error);
                     list.erase(wire);
                     service_.set_connection_count(wires_.size());
                   });
    service_.set_connection_count(wires_.size());
  }

  /// Closes the connection that has been of no use for longest, if that is long enough.
  bool evict() {
    Wire* victim = nullptr;
    auto oldest = Clock::now() - eviction_age;
    for (Wire& wire : wires_) {
      if (const auto since = wire.useless_since(); since && *since < oldest) {
        oldest = *since;
        victim = &wire;
      }
    }
    if (victim != nullptr) victim->close();
    return victim != nullptr;
  }

  /// The oldest surplus connection gives way, since the newest may be a probe.
  void make_room_for_surplus() {
    const auto is_open = [](Wire& wire) { return wire.socket().is_open(); };
    const std::size_t open = std::ranges::count_if(surplus_wires_, is_open);
    if (open >= service_.options().surplus_connections) {
      std::ranges::find_if(surplus_wires_, is_open)->close();
    }
  }

  awaitable<void> supervise() {
    while (!stopping_) co_await inspect_after_a_while();
    co_await await_quiet(stop_deadline_);
    for_each_wire([](Wire& wire) { wire.abandon(); });
    co_await await_quiet(Clock::now() + farewell_period);
    acceptor_.close();
    for_each_wire([](Wire& wire) { wire.close(); });
  }

  awaitable<void> await_quiet(Clock::time_point deadline) {
    while (std::ranges::any_of(wires_, &Wire::has_request_in_flight) && Clock::now() < deadline) {
      co_await inspect_after_a_while();
    }
  }

  awaitable<void> inspect_after_a_while() {
    co_await sleep(inspection_period);
    for_each_wire([now = Clock::now()](Wire& wire) { wire.inspect(now); });
  }

  awaitable<void> sleep(Clock::duration time) {
    asio::steady_timer timer(io_, time);
    co_await timer.async_wait(asio::use_awaitable);
  }

  void for_each_wire(const auto& action) {
    std::ranges::for_each(wires_, action);
    std::ranges::for_each(surplus_wires_, action);
  }

  Service& service_;
  asio::io_context io_{1};
  tcp::acceptor acceptor_;
  const tcp::endpoint endpoint_;
  std::list<Wire> wires_;
  std::list<Wire> surplus_wires_;
  Clock::time_point stop_deadline_;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

Listener::Listener(Service& service) : loop_(std::make_unique<Loop>(service)) {}

Listener::~Listener() { stop(Clock::now()); }

std::string Listener::url() const {
  std::ostringstream url;
  url << "http://" << loop_->endpoint();
  return url.str();
}

bool Listener::is_loopback() const { return loop_->endpoint().address().is_loopback(); }

void Listener::stop(Clock::time_point deadline) { loop_->stop(deadline); }

}  // namespace truncres::server
