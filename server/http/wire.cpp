#include "http/wire.hpp"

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

Wire::Wire(boost::asio::ip::tcp::socket socket, std::size_t min_bytes_per_second)
    : socket_(std::move(socket)), min_bytes_per_second_(static_cast<double>(min_bytes_per_second)) {
  // If the client has gone already, the first read will say so.
  boost::system::error_code ignored;
  socket_.set_option(boost::asio::ip::tcp::no_delay(true), ignored);
  socket_.set_option(boost::asio::socket_base::keep_alive(true), ignored);
  peer_ = socket_.remote_endpoint(ignored).address().to_string();
}

void Wire::enter(Phase phase, double patience) {
  phase_ = phase;
  patience_ = patience;
  entered_ = Clock::now();
  deadline_ = after(entered_, patience);
}

void Wire::credit(std::size_t bytes) {
  const auto now = Clock::now();
  const double left = std::chrono::duration<double>(deadline_ - now).count();
  const double earned =
      min_bytes_per_second_ > 0 ? static_cast<double>(bytes) / min_bytes_per_second_ : patience_;
  deadline_ = after(now, std::min(left + earned, patience_));
}

void Wire::inspect(Clock::time_point now) {
  if (!socket_.is_open()) return;
  if (phase_ != Phase::working) {
    if (now > deadline_) socket_.cancel();
  } else if (now > entered_ + half_close_grace && has_stopped_sending(socket_.native_handle())) {
    hung_up_ = true;
    abandon();
  }
}

void Wire::close() {
  boost::system::error_code ignored;
  socket_.close(ignored);
  abandon();
}

std::optional<Clock::time_point> Wire::useless_since() const {
  if (!socket_.is_open() || phase_ == Phase::working) return std::nullopt;
  if (phase_ != Phase::transferring) return entered_;
  // A transfer is as far behind the least rate as it has used up of its patience.
  return after(Clock::now(),
               std::chrono::duration<double>(deadline_ - Clock::now()).count() - patience_);
}

}  // namespace truncres::server
