#pragma once

#include <string>
#include <string_view>

namespace truncres::api {

/// The text of a file in any encoding that a request body may have: UTF-8 or UTF-16, with or
/// without a byte-order mark, UTF-32 with one, or else Windows-1252. Throws a Problem if it is
/// none.
[[nodiscard]] std::string to_utf8(std::string_view bytes);

}  // namespace truncres::api
