#pragma once

#include <string>
#include <string_view>

namespace truncres::api {

/// A request with the members of `first`, and those of `second` that it lacks. A characteristic and
/// a modulus count as one. If either is no request by its syntax, that one is returned, to be
/// refused.
[[nodiscard]] std::string merged_body(std::string_view first, std::string_view second);

}  // namespace truncres::api
