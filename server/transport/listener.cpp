#include "transport/listener.hpp"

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

#include "runtime/log.hpp"
#include "transport/http_session.hpp"

namespace truncres::server {
namespace {

namespace asio = boost::asio;
using asio::awaitable;
using asio::ip::tcp;
using namespace std::chrono_literals;

constexpr auto check_period = 40ms;
/// When the process is out of file descriptors, accept fails at once, and retrying would spin.
constexpr auto pause_after_failed_accept = 100ms;
/// At the limit on connections, one that has been idle for this long is closed for a new one.
constexpr auto least_idle_time = 1s;
/// After the grace period, the time for sending 503 to the clients whose work was stopped.
constexpr auto last_response_period = 1s;

tcp::acceptor listen_on(asio::io_context& io, const HttpOptions& options) {
  try {
    const auto found = tcp::resolver(io).resolve(options.host, std::to_string(options.port),
                                                 tcp::resolver::passive);
    // A name such as localhost may have both kinds of address, and not every client tries IPv6.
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

class Listener::EventLoop {
 public:
  explicit EventLoop(HttpService& service)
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
        if (acceptor_.is_open()) start_session(std::move(socket));
        continue;
      } catch (const std::exception& error) {
        if (!acceptor_.is_open()) break;
        log(Level::warning, "cannot accept a connection", {{"error", error.what()}});
      }
      co_await sleep(pause_after_failed_accept);
    }
  }

  void start_session(tcp::socket socket) {
    const bool surplus = clients_.size() >= service_.options().connections && !close_idlest();
    if (surplus) make_room_for_surplus();
    std::list<ClientSocket>& list = surplus ? surplus_clients_ : clients_;
    const auto client =
        list.emplace(list.end(), std::move(socket), service_.options().min_bytes_per_second);
    asio::co_spawn(io_, run_http_session(*client, service_, surplus),
                   [this, &list, client](const std::exception_ptr& error) {
                     log_failure(error);
                     list.erase(client);
                     service_.set_connection_count(clients_.size());
                   });
    service_.set_connection_count(clients_.size());
  }

  /// Closes the connection that has been idle for longest. False if none has been idle long enough.
  bool close_idlest() {
    ClientSocket* idlest = nullptr;
    auto oldest = Clock::now() - least_idle_time;
    for (ClientSocket& client : clients_) {
      if (const auto since = client.idle_since(); since && *since < oldest) {
        oldest = *since;
        idlest = &client;
      }
    }
    if (idlest != nullptr) idlest->close();
    return idlest != nullptr;
  }

  /// If the surplus connections are at their own limit, closes the oldest. Refusing the new one
  /// instead would let a crowd of idle sockets lock out the probes.
  void make_room_for_surplus() {
    const auto is_open = [](ClientSocket& client) { return client.socket().is_open(); };
    const std::size_t open = std::ranges::count_if(surplus_clients_, is_open);
    if (open >= service_.options().surplus_connections) {
      std::ranges::find_if(surplus_clients_, is_open)->close();
    }
  }

  /// Checks the clients until stop() is called, and then shuts down.
  awaitable<void> supervise() {
    while (!stopping_) co_await sleep_and_check_clients();
    co_await await_requests_in_flight(stop_deadline_);
    for_each_client([](ClientSocket& client) { client.abandon(); });
    co_await await_requests_in_flight(Clock::now() + last_response_period);
    acceptor_.close();
    for_each_client([](ClientSocket& client) { client.close(); });
  }

  awaitable<void> await_requests_in_flight(Clock::time_point deadline) {
    while (std::ranges::any_of(clients_, &ClientSocket::has_request_in_flight) &&
           Clock::now() < deadline) {
      co_await sleep_and_check_clients();
    }
  }

  awaitable<void> sleep_and_check_clients() {
    co_await sleep(check_period);
    for_each_client([now = Clock::now()](ClientSocket& client) { client.check(now); });
  }

  awaitable<void> sleep(Clock::duration time) {
    asio::steady_timer timer(io_, time);
    co_await timer.async_wait(asio::use_awaitable);
  }

  void for_each_client(const auto& action) {
    std::ranges::for_each(clients_, action);
    std::ranges::for_each(surplus_clients_, action);
  }

  HttpService& service_;
  asio::io_context io_{1};
  tcp::acceptor acceptor_;
  const tcp::endpoint endpoint_;
  std::list<ClientSocket> clients_;
  std::list<ClientSocket> surplus_clients_;
  Clock::time_point stop_deadline_;
  std::atomic<bool> stopping_ = false;
  std::thread thread_;
};

Listener::Listener(HttpService& service) : loop_(std::make_unique<EventLoop>(service)) {}

Listener::~Listener() { stop(Clock::now()); }

std::string Listener::url() const {
  std::ostringstream url;
  url << "http://" << loop_->endpoint();
  return url.str();
}

bool Listener::is_loopback() const { return loop_->endpoint().address().is_loopback(); }

void Listener::stop(Clock::time_point deadline) { loop_->stop(deadline); }

}  // namespace truncres::server
