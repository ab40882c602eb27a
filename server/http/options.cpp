#include "http/options.hpp"

#include <algorithm>
#include <stdexcept>

#include "api/resources.hpp"

namespace truncres::server {

HttpOptions checked(HttpOptions options) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw std::invalid_argument(message);
  };
  require(!options.host.empty(), "--host must not be empty");
  require(options.port <= 65535, "--port must be at most 65535");
  // Beast stores the length of a header field in 16 bits, and throws for a longer one.
  require(options.header_bytes >= 256 && options.header_bytes <= 63 << 10,
          "--max-header must be between 256 bytes and 63 KiB");
  require(options.connections > 0, "--max-connections must be at least 1");
  require(options.idle_seconds > 0 && options.idle_seconds <= 86400,
          "--idle-timeout must be positive, and at most a day");

  // Surplus connections get at most a quarter of the descriptors that are left, so that accept, the
  // job store and a new child process always find one.
  const std::size_t descriptors = api::raise_open_file_limit();
  options.connections =
      std::min(options.connections, descriptors - std::min<std::size_t>(descriptors / 2, 256));
  options.surplus_connections = std::clamp<std::size_t>((descriptors - options.connections) / 4, 1,
                                                        options.surplus_connections);
  return options;
}

}  // namespace truncres::server
