// The playground, the reference and openapi.yaml, as compiled into the binary.
#pragma once

#include <span>
#include <string_view>

namespace truncres::web {

struct Asset {
  std::string_view path;
  std::string_view content_type;
  std::string_view body;
};

/// Every file, in static storage.
[[nodiscard]] std::span<const Asset> assets();

/// The pages load nothing from other origins and have no inline script or style.
inline constexpr std::string_view content_security_policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

}  // namespace truncres::web
