#include "text/lexical/lexer.hpp"

#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

constexpr std::string_view root_sign = "√";

TokenKind call_named(std::string_view name) {
  if (name == "pow" || name == "Pow" || name == "Power") return TokenKind::power_call;
  if (name == "Mod") return TokenKind::mod_call;
  if (name == "Rational") return TokenKind::ratio_call;
  if (is_one_of(name, " diff Diff D deriv derivative Derivative "))
    return TokenKind::derivative_call;
  return name == "Eq" ? TokenKind::equation_call : TokenKind::word;
}

}  // namespace

std::size_t foreign_letter_length(std::string_view text) {
  const CodePoint letter = decode_utf8(text);
  return is_foreign_letter(letter.value) ? letter.length : 0;
}

std::size_t letter_count(std::string_view word) {
  std::size_t letters = 0;
  for (; !word.empty(); word.remove_prefix(1)) letters += letter_length(word) != 0 ? 1 : 0;
  return letters;
}

std::string_view stem_of(std::string_view word) {
  return word.substr(0, word.find_first_of("0123456789_[("));
}

bool is_long_word(std::string_view word) {
  std::string stem(stem_of(word));
  if (letter_count(stem) < 3) return false;
  if (is_ascii_letter(stem[0])) stem[0] |= 0x20;
  return !is_greek_letter(stem);
}

bool is_unusual_name(std::string_view word) {
  const CodePoint first = decode_utf8(word);
  const bool accented = first.value >= U'À' && first.value <= U'ɏ';
  return accented || (is_long_word(word) && stem_of(word) != "eps");
}

bool is_function_letter(std::string_view word) {
  return is_one_of(stem_of(word), " f g h p q F G H P Q ");
}

Token Lexer::next() {
  quota_.work();
  const std::size_t begin = at_ = skip_while(quota_, text_, at_, is_gap);
  const TokenKind kind = scan();
  return {kind, begin, {text_.data() + begin, at_ - begin}};
}

Token Lexer::next_word() {
  // Digits stop the skipping, since the letters of 1e5 belong to a number.
  const auto is_sign = [](char c) {
    return c == ' ' || c == '*' || c == '^' || c == '+' || c == '-';
  };
  for (;; quota_.work()) {
    const std::size_t begin = at_ = skip_while(quota_, text_, at_, is_sign);
    const TokenKind kind = scan();
    if (kind == TokenKind::word || kind == TokenKind::end)
      return {kind, begin, text_.substr(begin, at_ - begin)};
  }
}

std::optional<std::uint64_t> Lexer::accept_plain_power() {
  const std::size_t begin = at_;
  if (accept("^") || accept("**")) {
    const std::string_view digits = scan_digits();
    accept(" ");
    const char next = ahead(0);
    const bool times = next == '*' && ahead(1) != '*' && ahead(1) != '^';
    if (!digits.empty() && digits.size() < 10 && (times || next == '+' || next == '-')) {
      return to_word(digits);
    }
  }
  at_ = begin;
  return std::nullopt;
}

bool Lexer::next_is_caret() {
  at_ = skip_while(quota_, text_, at_, is_gap);
  return ahead(0) == '^' || (ahead(0) == '*' && ahead(1) == '*');
}

TokenKind Lexer::scan() {
  if (at_ == text_.size()) return TokenKind::end;
  const char first = text_[at_];
  if (is_digit(first) || (first == '.' && is_digit(ahead(1)))) return scan_number();
  if (first == '_' || letter_length(text_.substr(at_)) != 0) return scan_word();
  ++at_;
  switch (first) {
    case '.':  // MATLAB's .* ./ and .^
      return ahead(0) == '*' || ahead(0) == '/' || ahead(0) == '^' ? scan() : TokenKind::unknown;
    case '+':
      return TokenKind::plus;
    case '-':
      return TokenKind::minus;
    case '*':
      return accept("*") ? TokenKind::caret : TokenKind::times;
    case '/':
      accept("/");  // Julia's exact division.
      return TokenKind::divide;
    case '^':
      return TokenKind::caret;
    case '=':
      accept("=");
      return TokenKind::equals;
    case '(':
    case '[':
    case '{':
      return TokenKind::open;
    case ')':
    case ']':
    case '}':
      return TokenKind::close;
    case ',':
      return TokenKind::comma;
    case ';':
      return TokenKind::semicolon;
    case ':':  // Maple's silent semicolon.
      return ahead(0) == '=' ? TokenKind::unknown : TokenKind::semicolon;
    case '\\':
      if (accept("frac ")) return TokenKind::fraction;
      return !is_ascii_letter(ahead(4)) && accept("sqrt") ? TokenKind::radical : TokenKind::unknown;
    case '%':  // Maxima's imaginary unit.
      return !is_alphanumeric(ahead(1)) && accept("i") ? TokenKind::word : TokenKind::unknown;
    case root_sign[0]:
      return accept(root_sign.substr(1)) ? TokenKind::radical : TokenKind::unknown;
    case '$':
      return accept(".") && !scan_digits().empty() ? TokenKind::word : TokenKind::unknown;
    default:
      return TokenKind::unknown;
  }
}

TokenKind Lexer::scan_number() {
  if (syntax_ == Syntax::standard && ahead(0) == '0' && (ahead(1) | 0x20) == 'x' &&
      is_hex_digit(ahead(2))) {
    const std::size_t begin = at_ + 2;
    at_ = skip_while(quota_, text_, begin, is_hex_digit);
    numeral_ = {.whole = text_.substr(begin, at_ - begin), .base = 16};
    return TokenKind::number;
  }
  numeral_ = {.whole = scan_digits()};
  const bool has_point = accept(".");
  if (has_point) numeral_.fraction = scan_digits();
  scan_exponent(has_point);
  return TokenKind::number;
}

/// As in 2e3, Mathematica's 2*^3 and PARI's 2.0 E3. To Singular, 2e3 is twice e cubed.
void Lexer::scan_exponent(bool has_point) {
  const std::size_t begin = at_;
  const bool letter_counts = has_point || syntax_ == Syntax::standard;
  if ((letter_counts && (accept("e") || accept("E"))) || accept("*^") ||
      (has_point && accept(" E"))) {
    numeral_.negative_exponent = accept("-");
    if (!numeral_.negative_exponent) accept("+");
    numeral_.exponent = scan_digits();
    if (numeral_.exponent.empty()) at_ = begin;
  }
}

TokenKind Lexer::scan_word() {
  const std::size_t begin = at_;
  for (std::size_t step = 1; step != 0 && at_ - begin <= longest_word; at_ += step) {
    step = is_digit(ahead(0)) || ahead(0) == '_' ? 1 : letter_length(text_.substr(at_));
  }
  if (at_ - begin > longest_word || text_[at_ - 1] == '_') return TokenKind::unknown;
  const char bracket = ahead(0);
  if (bracket != '(' && bracket != '[') return TokenKind::word;
  if (const TokenKind call = call_named(text_.substr(begin, at_ - begin));
      call != TokenKind::word && (call != TokenKind::derivative_call || bracket_has_comma())) {
    ++at_;
    return call;
  }
  const std::size_t index_end = skip_digits(text_, at_ + 1);
  const bool closed = byte_at(text_, index_end) == (bracket == '(' ? ')' : ']');
  if (closed && index_end > at_ + 1 && index_end - begin < longest_word) at_ = index_end + 1;
  return TokenKind::word;
}

/// Without one, D(x + 1) is a product. Past the limit on nesting either answer is refused.
bool Lexer::bracket_has_comma() {
  std::size_t depth = 0;
  const std::size_t end = skip_while(quota_, text_, at_, [&](char c) {
    if (is_opening_bracket(c)) return ++depth <= quota_.limits().nesting;
    return is_closing_bracket(c) ? --depth > 0 : c != ',' || depth > 1;
  });
  quota_.work((end - at_) / 8);
  return byte_at(text_, end) == ',';
}

std::string_view Lexer::scan_digits() {
  const std::size_t begin = std::exchange(at_, skip_digits(text_, at_));
  return text_.substr(begin, at_ - begin);
}

}  // namespace truncres::text
