// The likely causes of a body that is no JSON.
#pragma once

#include <cstddef>
#include <string_view>

namespace truncres::api {

/// What to add to the message for a syntax error at `offset` of `body`: "; " and the cause with its
/// remedy, or nothing if none is known.
[[nodiscard]] std::string_view hint_for(std::string_view body, std::size_t offset);

}  // namespace truncres::api
