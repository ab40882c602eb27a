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

constexpr bool is_high_surrogate(char32_t unit) { return (unit & ~0x3FFU) == 0xD800; }
constexpr bool is_low_surrogate(char32_t unit) { return (unit & ~0x3FFU) == 0xDC00; }
constexpr char32_t join_surrogates(char32_t high, char32_t low) {
  return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

void append_utf8(std::string& text, char32_t value);

/// Where the byte at `offset` lies. A line ends with LF, CR LF or CR.
[[nodiscard]] Position position_of(std::string_view text, std::size_t offset);

/// The start of `text`, fit for a message: short, and without control characters.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The first character of `text`, named so that an invisible one can be found.
[[nodiscard]] std::string describe_character(std::string_view text);

[[nodiscard]] std::string describe(Position position);

/// The excerpt between single quotes.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace truncres::api
