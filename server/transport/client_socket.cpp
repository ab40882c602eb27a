#include "transport/client_socket.hpp"

#include <poll.h>

#include <algorithm>
#include <utility>

namespace truncres::server {
namespace {

/// A client that has closed only its sending side looks just like one that has gone. It still gets
/// a response that is ready within this time.
constexpr std::chrono::milliseconds half_close_grace{50};

/// Sees the end of the stream even behind pipelined bytes, which a read would not.
bool has_stopped_sending(int descriptor) {
  pollfd query{descriptor, POLLRDHUP, 0};
  return poll(&query, 1, 0) > 0;
}

}  // namespace

ClientSocket::ClientSocket(boost::asio::ip::tcp::socket socket, std::size_t min_bytes_per_second)
    : socket_(std::move(socket)), min_bytes_per_second_(static_cast<double>(min_bytes_per_second)) {
  // If the client has gone already, the first read will say so.
  boost::system::error_code ignored;
  socket_.set_option(boost::asio::ip::tcp::no_delay(true), ignored);
  socket_.set_option(boost::asio::socket_base::keep_alive(true), ignored);
  peer_ = socket_.remote_endpoint(ignored).address().to_string();
}

void ClientSocket::enter(Phase phase, double timeout_seconds) {
  phase_ = phase;
  timeout_seconds_ = timeout_seconds;
  entered_ = Clock::now();
  deadline_ = after(entered_, timeout_seconds);
}

void ClientSocket::extend_deadline(std::size_t bytes) {
  const auto now = Clock::now();
  const double left = std::chrono::duration<double>(deadline_ - now).count();
  const double earned = min_bytes_per_second_ > 0
                            ? static_cast<double>(bytes) / min_bytes_per_second_
                            : timeout_seconds_;
  deadline_ = after(now, std::min(left + earned, timeout_seconds_));
}

void ClientSocket::check(Clock::time_point now) {
  if (!socket_.is_open()) return;
  if (phase_ != Phase::handling) {
    if (now > deadline_) socket_.cancel();
  } else if (now > entered_ + half_close_grace && has_stopped_sending(socket_.native_handle())) {
    hung_up_ = true;
    abandon();
  }
}

void ClientSocket::close() {
  boost::system::error_code ignored;
  socket_.close(ignored);
  abandon();
}

std::optional<Clock::time_point> ClientSocket::idle_since() const {
  if (!socket_.is_open() || phase_ == Phase::handling) return std::nullopt;
  if (phase_ != Phase::transferring) return entered_;
  // A transfer that keeps to the minimum rate has its deadline a whole timeout ahead.
  return after(Clock::now(),
               std::chrono::duration<double>(deadline_ - Clock::now()).count() - timeout_seconds_);
}

}  // namespace truncres::server
