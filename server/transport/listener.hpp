#pragma once

#include <memory>
#include <string>

#include "http/service.hpp"

namespace truncres::server {

/// Accepts connections and serves them all on one I/O thread, which only moves bytes.
class Listener {
 public:
  /// Starts serving. Throws std::runtime_error if the address cannot be had.
  explicit Listener(HttpService& service);
  /// Stops at once, unless stop has been called.
  ~Listener();

  /// http://HOST:PORT, with the port that was picked.
  [[nodiscard]] std::string url() const;
  [[nodiscard]] bool is_loopback() const;

  /// Goes on serving until no request is in flight, then closes every connection. Requests that are
  /// still in flight at `deadline` are abandoned.
  void stop(Clock::time_point deadline);

 private:
  class EventLoop;
  std::unique_ptr<EventLoop> loop_;
};

}  // namespace truncres::server
