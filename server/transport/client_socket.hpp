#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>

#include "runtime/scheduler.hpp"

namespace truncres::server {

/// A client's socket, and the watch kept on it. The listener inspects every wire many times a
/// second, so a request pays for no timer and no system call to have its deadlines kept and its
/// hang-up noticed. For the I/O thread alone.
class ClientSocket {
 public:
  enum class Phase {
    /// Between requests, or before the end of a head.
    awaiting_request,
    /// A body is moving, in either direction.
    transferring,
    /// The client waits for us.
    handling,
    /// The last response is out.
    closing,
  };

  ClientSocket(boost::asio::ip::tcp::socket socket, std::size_t min_bytes_per_second);

  [[nodiscard]] boost::asio::ip::tcp::socket& socket() noexcept { return socket_; }
  [[nodiscard]] const std::string& peer() const noexcept { return peer_; }

  /// Operations on the socket are cancelled once the client has used up `patience` seconds.
  /// It uses none while we are working.
  void enter(Phase phase, double timeout_seconds = 0);
  /// Gives the client back the time that `bytes` take at the least rate, up to its full patience.
  void extend_deadline(std::size_t bytes);

  /// Enforces the deadline, and abandons the work of a client that has gone.
  void check(Clock::time_point now);
  void abandon() { abandoned_.request_stop(); }
  void close();

  [[nodiscard]] std::stop_token abandoned() const noexcept { return abandoned_.get_token(); }
  [[nodiscard]] bool hung_up() const noexcept { return hung_up_; }
  [[nodiscard]] bool has_request_in_flight() const noexcept {
    return phase_ == Phase::transferring || phase_ == Phase::handling;
  }
  /// Since when the connection has been of no use to its client, if it is of none.
  [[nodiscard]] std::optional<Clock::time_point> idle_since() const;

 private:
  boost::asio::ip::tcp::socket socket_;
  std::string peer_;
  const double min_bytes_per_second_;
  Phase phase_ = Phase::awaiting_request;
  Clock::time_point entered_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();
  double timeout_seconds_ = 0;
  bool hung_up_ = false;
  std::stop_source abandoned_;
};

}  // namespace truncres::server
