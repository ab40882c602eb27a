#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/position.hpp"

namespace truncres::text {

struct CodePoint {
  char32_t value = 0;
  /// In bytes; 0 if there was no well-formed sequence.
  std::size_t length = 0;
};

/// The first code point of UTF-8 `text`. Overlong forms and surrogates are ill-formed.
[[nodiscard]] CodePoint decode_utf8(std::string_view text);

/// Whether a unit of UTF-16 is only half of a character.
constexpr bool is_surrogate(char32_t unit) { return unit >= 0xD800 && unit <= 0xDFFF; }

/// Appends one character, given as one or two `units` of UTF-16. Returns false if they are none.
[[nodiscard]] bool append_utf8(std::string& text, std::u16string_view units);

/// Where the byte at `offset` lies. A line ends with LF, CR LF or CR.
[[nodiscard]] Position position_of(std::string_view text, std::size_t offset);

/// The start of `text`, fit for a message: short, and without control characters.
[[nodiscard]] std::string excerpt(std::string_view text);

/// The first character of `text`, named so that an invisible one can be found.
[[nodiscard]] std::string describe_character(std::string_view text);

/// The excerpt between single quotes.
[[nodiscard]] std::string quote(std::string_view text);

}  // namespace truncres::text
