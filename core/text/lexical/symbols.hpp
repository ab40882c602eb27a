// The classes of characters, and the tables of Unicode characters and LaTeX commands.
//
// Text is called plain once Spelling has turned its typography into ASCII. A gap is what stands
// between two tokens of plain text: white space, and the three marks below.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/lexical/numeral.hpp"

namespace truncres::text {

/// Takes the place of a comment or a label. It parts tokens, but does not make a line blank.
inline constexpr char erased = '\x1F';
/// Parts two tokens that were written with no white space between them, as in \alpha(y + 1).
inline constexpr char token_break = '\x1E';
/// Takes the place of what ends a formula in LaTeX or a statement in Maxima: `$`, `\]` or `\)`.
inline constexpr char formula_end = '\x1D';

/// Whether a character only parts tokens.
constexpr bool is_gap(char c) { return is_space(c) || (c >= formula_end && c <= erased); }
constexpr bool is_line_break(char c) { return c == '\n' || c == '\r'; }
constexpr bool has_line_break(std::string_view gap) { return gap.find_first_of("\r\n") != npos; }
constexpr bool is_opening_bracket(char c) { return c == '(' || c == '[' || c == '{'; }
constexpr bool is_closing_bracket(char c) { return c == ')' || c == ']' || c == '}'; }
constexpr bool is_operator(char c) {
  return c == '+' || c == '-' || c == '*' || c == '/' || c == '^' || c == '=';
}
/// Any byte outside ASCII counts as a letter here.
constexpr bool is_alphanumeric(char c) {
  return is_digit(c) || is_ascii_letter(c) || static_cast<unsigned char>(c) >= 0x80;
}
constexpr bool ends_operand(char c) {
  return is_alphanumeric(c) || is_closing_bracket(c) || c == '.' || c == '$';
}

/// The ASCII letters that `text` starts with.
[[nodiscard]] std::string_view leading_letters(std::string_view text);

/// `text` without the gaps at its ends.
[[nodiscard]] std::string_view trimmed(std::string_view text);

/// The gap that `text` starts with, and the one that it ends with.
[[nodiscard]] std::string_view leading_gap(std::string_view text);
[[nodiscard]] std::string_view trailing_gap(std::string_view text);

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

/// Whether `name` is what systems print for a function, for a non-number or in the clause "mod p".
[[nodiscard]] bool is_reserved(std::string_view name);

/// Whether `name` is that of a known function, but not reserved: a variable may be called D or max.
[[nodiscard]] bool is_function_name(std::string_view name);

/// The LaTeX command whose remains start at `offset`, or nothing. In a string of JSON, Python or C,
/// "\rho" is a carriage return followed by "ho".
[[nodiscard]] std::optional<std::string> mangled_command(std::string_view text, std::size_t offset);

/// Whether `word` is one of the `words`, each of which has a space on both sides.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view words);

}  // namespace truncres::text
