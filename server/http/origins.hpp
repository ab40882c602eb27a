#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "http/message.hpp"

namespace truncres::server {

/// Which web pages may call the server. A browser shows itself by the header Origin or
/// Sec-Fetch-Site; other clients send neither, and are not restricted here.
class Origins {
 public:
  /// Each of `listed` is "*" or scheme://host[:port], or std::invalid_argument is thrown.
  explicit Origins(const std::vector<std::string>& listed);

  [[nodiscard]] bool lists(std::string_view origin) const;
  /// Whether the origin that a Host header stands for is listed, under any scheme.
  [[nodiscard]] bool lists_host(std::string_view host) const;

 private:
  std::vector<std::string> listed_;
};

/// Whether the browser takes the calling page and the server for one origin.
[[nodiscard]] bool is_same_origin(const HttpRequest& request);

/// Whether a stranger could own the name in a Host header, and so point it at this server after
/// serving a page from it (DNS rebinding). Addresses and local names are beyond a stranger's reach.
[[nodiscard]] bool is_public_name(std::string_view host);

}  // namespace truncres::server
