#include "text/formula/juxtaposition.hpp"

#include <algorithm>

#include "text/formula/messages.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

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

/// Whether a number is all there is on its line, as an exponent is in two-dimensional output.
bool ends_a_line_of_its_own(const Token& number, const Token& next, std::string_view text) {
  if (gap_between(number, next, text).find('\n') == std::string_view::npos) return false;
  const std::size_t before = text.substr(0, number.offset).find_last_not_of(' ');
  return before == std::string_view::npos || text[before] == '\n';
}

std::optional<Advice> doubt_about_tokens(const Token& left, bool left_is_exponent,
                                         const Token& right, std::string_view text) {
  if (right.kind == TokenKind::unknown) return explain_missing_operand(right, text);
  if (right.kind == TokenKind::number) {
    if (left.kind == TokenKind::number) {
      return "two numbers stand side by side; join their digits, or put an operator between them";
    }
    return "a number after a factor could be an exponent or another factor; write '^' or '*'";
  }
  if (left.kind != TokenKind::number || left_is_exponent) return std::nullopt;
  if (right.kind == TokenKind::fraction &&
      is_numeric_fraction(text.substr(right.offset + right.text.size()))) {
    return "two numbers stand side by side, as a mixed number or a product; write '+' or '*'";
  }
  if (ends_a_line_of_its_own(left, right, text)) {
    return "the number on the line above could be an exponent; give the polynomial in one-line "
           "form";
  }
  return std::nullopt;
}

/// The letter in `(x)`, `[x]` or LaTeX's `{(x)}`, if `text` starts with one of these.
std::string_view lone_argument(std::string_view text) {
  text = text.substr(0, longest_word);
  if (text.starts_with('{')) text = trimmed(text.substr(1));
  if (!text.starts_with('(') && !text.starts_with('[')) return {};
  const std::size_t close = text.find_first_of(")]");
  const std::string_view inside = close == npos ? "" : trimmed(text.substr(1, close - 1));
  return letter_length(inside) == inside.size() ? inside : "";
}

}  // namespace

std::optional<Advice> JuxtapositionCheck::product(const Token& left, bool left_is_exponent,
                                                  const Token& right, bool in_brackets) {
  const std::string_view between = gap_between(left, right, text_);
  const Gap gap = in_brackets ? Gap::narrow : classify_gap(between);
  if (gap == Gap::blank_line) return explain_two_polynomials("a blank line");
  if (auto doubt = doubt_about_tokens(left, left_is_exponent, right, text_)) return doubt;
  if (gap == Gap::after_formula) return explain_two_polynomials("the end of a formula");
  if (gap == Gap::line_break && (left.kind != TokenKind::close || right.kind != TokenKind::open)) {
    return "this line could be a second polynomial; if it goes on with a product, write '*'";
  }
  if (between.find_first_not_of(token_break) == npos) {
    return left.kind == TokenKind::word && right.kind == TokenKind::open
               ? function_call(left, right)
               : std::nullopt;
  }
  ++spaced_products_;
  last_gap_ = left.kind == TokenKind::close && right.kind == TokenKind::open ? Gap::narrow : gap;
  last_offset_ = right.offset;
  return std::nullopt;
}

std::optional<Doubt> JuxtapositionCheck::finish() const {
  // Where spaces make other products too, one more is no surprise.
  if (spaced_products_ != 1 || last_gap_ == Gap::narrow) return first_warning_;
  const bool has_sum_before = text_.substr(0, last_offset_).find_first_of("+-=") != npos;
  const bool has_sum_after = text_.find_first_of("+-=", last_offset_) != npos;
  if (!has_sum_before || !has_sum_after) return first_warning_;
  const bool is_tab = last_gap_ == Gap::tab;
  // A text that writes '*' elsewhere would have written it at the end of the line too.
  const bool lacks_star = last_gap_ == Gap::wrapped_line && text_.find('*') != npos;
  return Doubt{explain_two_polynomials(is_tab ? "a tab" : "a wide gap"), last_offset_,
               is_tab || lacks_star};
}

std::optional<Advice> JuxtapositionCheck::spaced_sum(const Token& sign) {
  const std::string_view gap = trailing_gap(text_.substr(0, sign.offset));
  const Gap kind = classify_gap(gap);
  if (kind == Gap::blank_line) return explain_two_polynomials("a blank line");
  const bool has_comment_line = gap.find(std::string{'\n', erased}) != npos;
  if (has_comment_line && sign.kind == TokenKind::minus && !first_warning_) {
    first_warning_ = {explain_two_polynomials("a line of comment"), sign.offset, false};
  }
  if (kind != Gap::after_formula || gap.find('\n') == npos) return std::nullopt;
  return explain_two_polynomials("the end of a formula");
}

std::optional<Advice> JuxtapositionCheck::function_call(const Token& name, const Token& bracket) {
  const std::string_view argument = lone_argument(text_.substr(bracket.offset));
  if (argument.empty() || letter_count(stem_of(name.text)) != 1) return std::nullopt;
  std::string reason = quote(std::string(name.text) + '(' + std::string(argument) + ')') +
                       " could be the value of a function; write the name alone, or '*' for a "
                       "product";
  // Factors come in alphabetical order as a rule, unlike f(y), y(x) and x(t).
  if (is_function_letter(name.text) || stem_of(name.text) > argument) return reason;
  if (!first_warning_) first_warning_ = {std::move(reason), name.offset, false};
  return std::nullopt;
}

}  // namespace truncres::text
