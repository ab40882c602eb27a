#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

namespace truncres::server {

struct HttpOptions {
  std::string host = "127.0.0.1";
  /// 0 picks a free one.
  unsigned port = 8080;

  std::vector<std::string> api_keys;
  std::optional<std::string> api_key_file;
  std::vector<std::string> cors_origins;

  /// The request line and the headers together.
  std::size_t header_bytes = 32 << 10;
  std::size_t connections = 4096;
  /// How many connections beyond that limit may be open at once, so that probes are still answered
  /// and other clients get a 503.
  std::size_t surplus_connections = 128;
  /// How long a client may stay silent, and how long it may take to send a header.
  double idle_seconds = 20;
  /// The least average rate of a body, in either direction.
  std::size_t min_bytes_per_second = 4 << 10;

  [[nodiscard]] bool has_keys() const { return !api_keys.empty() || api_key_file; }
};

/// `options`, with no more connections than the process has descriptors for.
/// Throws std::invalid_argument for values that cannot work.
[[nodiscard]] HttpOptions checked(HttpOptions options);

}  // namespace truncres::server
