#pragma once

#include <boost/asio/ip/tcp.hpp>
#include <cstddef>
#include <optional>
#include <stop_token>
#include <string>

#include "runtime/clock.hpp"

namespace truncres::server {

/// A client's socket with its deadline. The listener calls check() on every socket many times a
/// second to enforce deadlines and notice hang-ups, which spares each request a timer and a system
/// call. For the I/O thread alone.
class ClientSocket {
 public:
  enum class Phase {
    /// The request line and headers of the next request have not all arrived.
    awaiting_request,
    /// A body is moving, in either direction.
    transferring,
    /// The client waits for the server, so it has no deadline.
    handling,
    /// The last response has been sent.
    closing,
  };

  ClientSocket(boost::asio::ip::tcp::socket socket, std::size_t min_bytes_per_second);

  [[nodiscard]] boost::asio::ip::tcp::socket& socket() noexcept { return socket_; }
  [[nodiscard]] const std::string& peer() const noexcept { return peer_; }

  /// Sets the deadline, at which pending reads and writes are cancelled, `timeout_seconds` from
  /// now.
  void enter(Phase phase, double timeout_seconds = 0);
  /// Moves the deadline by the time that `bytes` take at the minimum rate, but never further from
  /// now than the timeout. So a transfer ends if it stalls, or is too slow on average.
  void extend_deadline(std::size_t bytes);

  /// Enforces the deadline, and abandons the work of a client that has gone.
  void check(Clock::time_point now);
  /// Stops the work that is being done for this client.
  void abandon() { abandoned_.request_stop(); }
  void close();

  [[nodiscard]] std::stop_token abandoned() const noexcept { return abandoned_.get_token(); }
  [[nodiscard]] bool hung_up() const noexcept { return hung_up_; }
  [[nodiscard]] bool has_request_in_flight() const noexcept {
    return phase_ == Phase::transferring || phase_ == Phase::handling;
  }
  /// Since when the client has been idle, or behind the minimum rate. Nothing if it waits for the
  /// server, or the socket is closed.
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
