// The tables of Unicode characters and LaTeX commands that text may hold.
#pragma once

#include <optional>
#include <string_view>

namespace truncres::api {

/// Each gives the ASCII character that stands behind a code point, or 0.
[[nodiscard]] char plain_character(char32_t value);
[[nodiscard]] char plain_superscript(char32_t value);
[[nodiscard]] char plain_subscript(char32_t value);

[[nodiscard]] bool is_multiplication_sign(char32_t value);

/// Whether a code point outside ASCII may be part of a name.
[[nodiscard]] bool is_foreign_letter(char32_t value);

/// What a LaTeX command, given without its backslash, is replaced with.
[[nodiscard]] std::optional<std::string_view> plain_command(std::string_view command);

/// Whether `name` spells out a Greek letter that may be a variable, as LaTeX does.
[[nodiscard]] bool is_greek_letter(std::string_view name);

/// Whether `word` is one of the `words`, each of which has a space on both sides.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view words);

}  // namespace truncres::api
