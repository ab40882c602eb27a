#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "api/problem.hpp"

namespace truncres::api {

struct CodePoint {
  char32_t value = 0;
  /// In bytes; 0 if there was no well-formed sequence.
  std::size_t length = 0;
};

/// The first code point of UTF-8 `text`. Overlong forms and surrogates are ill-formed.
[[nodiscard]] CodePoint decode_utf8(std::string_view text);

void append_utf8(std::string& text, char32_t value);

/// Where the byte at `offset` lies. A line ends with LF, CR LF or CR.
[[nodiscard]] Position position_of(std::string_view text, std::size_t offset);

/// The start of `text`, short enough for a message and cut between code points.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The excerpt between single quotes.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace truncres::api
