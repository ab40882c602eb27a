#include "text/complaints.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace truncres::api {
namespace {

std::string explain_unknown(const Token& token, std::string_view text) {
  const std::string_view rest = text.substr(token.offset, longest_word);
  if (token.text.size() > longest_word) return "the name " + quote(token.text) + " is too long";
  if (token.text.ends_with('_')) return "a subscript must be letters or digits, as in x_1";
  if (rest[0] == '\\' && is_ascii_letter(byte_at(rest, 1))) {
    const std::string_view command(rest.begin(),
                                   std::find_if_not(rest.begin() + 1, rest.end(), is_ascii_letter));
    return "the LaTeX command " + quote(command) + " has no place in a polynomial";
  }
  std::string reason = "unexpected " + describe_character(rest);
  if (rest[0] == '\f' || rest[0] == '\b') {
    return reason + R"(; in JSON, write the backslash of a LaTeX command twice: \\frac)";
  }
  if (rest.starts_with(":=")) return reason + "; leave out the assignment, and give its right side";
  if (rest.starts_with("..") || rest.starts_with("…")) return reason + "; write every term out";
  return reason;
}

/// Whether the parts of a \frac, which `parts` starts with, are plain numbers.
bool is_numeric_fraction(std::string_view parts) {
  parts = parts.substr(0, longest_word);
  for (int part = 0; part < 2; ++part) {
    parts.remove_prefix(std::min(parts.find_first_not_of(' '), parts.size()));
    const std::size_t end =
        is_digit(byte_at(parts, 0)) ? 0 : parts.find_first_not_of("0123456789 {");
    if (end != 0 && byte_at(parts, end) != '}') return false;
    parts.remove_prefix(std::min(end + 1, parts.size()));
  }
  return true;
}

std::string_view gap_between(const Token& left, const Token& right, std::string_view text) {
  return text.substr(0, right.offset).substr(left.offset + left.text.size());
}

/// Whether a number is all there is on its line, as an exponent is in two-dimensional output.
bool ends_a_line_of_its_own(const Token& number, const Token& next, std::string_view text) {
  if (gap_between(number, next, text).find('\n') == std::string_view::npos) return false;
  const std::size_t before = text.substr(0, number.offset).find_last_not_of(' ');
  return before == std::string_view::npos || text[before] == '\n';
}

}  // namespace

std::string explain_unexpected(std::string_view wanted, const Token& found) {
  return "expected " + std::string(wanted) + " but found " +
         (found.kind == Is::end ? "the end of the text" : quote(found.text));
}

std::string explain_missing_operand(const Token& found, std::string_view text) {
  if (found.kind == Is::unknown) return explain_unknown(found, text);
  return explain_unexpected("a number, a name or a bracket", found);
}

bool on_bare_lines(const Token& left, const Token& right, std::string_view text) {
  const std::string_view gap = gap_between(left, right, text);
  return !gap.empty() && gap.find_first_not_of("\r\n") == std::string_view::npos;
}

std::optional<std::string> doubt_about_product(const Token& left, bool left_is_exponent,
                                               const Token& right, std::string_view text) {
  if (right.kind == Is::unknown) return explain_unknown(right, text);
  if (right.kind == Is::number) {
    if (left.kind == Is::number) {
      return "two numbers stand side by side; join their digits, or put an operator between them";
    }
    return "a number after a factor could be an exponent or another factor; write '^' or '*'";
  }
  if (left.kind != Is::number || left_is_exponent) return std::nullopt;
  if (right.kind == Is::fraction &&
      is_numeric_fraction(text.substr(right.offset + right.text.size()))) {
    return "two numbers stand side by side, as a mixed number or a product; write '+' or '*'";
  }
  if (ends_a_line_of_its_own(left, right, text)) {
    return "the number on the line above could be an exponent; give the polynomial in one-line "
           "form";
  }
  return std::nullopt;
}

}  // namespace truncres::api
