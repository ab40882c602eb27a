#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <truncres/text.hpp>

#include "text/lexical/numeral.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// No name is longer, nor any run of names without a sign between them.
inline constexpr std::size_t longest_word = 256;

enum class TokenKind {
  number,
  /// Letters and digits, perhaps with an index as in x[1]: one name, or several run together.
  word,
  /// The name of a function of several arguments, with its opening bracket.
  power_call,
  mod_call,
  ratio_call,
  equation_call,
  derivative_call,
  /// \frac
  fraction,
  /// \sqrt or √
  radical,
  plus,
  minus,
  times,
  divide,
  caret,
  equals,
  open,
  close,
  comma,
  semicolon,
  end,
  unknown,
};

[[nodiscard]] constexpr bool opens_bracket(TokenKind kind) {
  return kind == TokenKind::open ||
         (kind >= TokenKind::power_call && kind <= TokenKind::derivative_call);
}

struct Token {
  TokenKind kind = TokenKind::end;
  std::size_t offset = 0;
  std::string_view text{};
};

[[nodiscard]] inline std::string_view gap_between(const Token& left, const Token& right,
                                                  std::string_view text) {
  return text.substr(0, right.offset).substr(left.offset + left.text.size());
}

/// Cuts plain text, as Spelling gives it, into tokens. It refuses nothing.
class Lexer {
 public:
  Lexer(std::string_view text, Syntax syntax, Quota& quota)
      : text_(text), syntax_(syntax), quota_(quota) {}

  Token next();

  /// The next word, or the end. Passes other tokens without the cost of making them.
  Token next_word();

  [[nodiscard]] bool next_is_caret();

  /// A short cut for the commonest tokens: passes ^12 or **12 and returns the exponent, if what
  /// follows can have no bearing on it.
  std::optional<std::uint64_t> accept_plain_power();

  /// Goes on from another place.
  void seek(std::size_t offset) { at_ = offset; }

  [[nodiscard]] std::size_t offset() const { return at_; }

  /// The parts of the last number.
  [[nodiscard]] const Numeral& numeral() const { return numeral_; }

 private:
  TokenKind scan();
  TokenKind scan_number();
  void scan_exponent(bool has_point);
  TokenKind scan_word();
  bool bracket_has_comma();
  std::string_view scan_digits();
  bool accept(std::string_view characters) {
    if (ahead(0) != characters[0] || !has_prefix(text_.substr(at_), characters)) return false;
    at_ += characters.size();
    return true;
  }
  [[nodiscard]] char ahead(std::size_t count) const { return byte_at(text_, at_ + count); }

  std::string_view text_;
  Syntax syntax_;
  Quota& quota_;
  std::size_t at_ = 0;
  Numeral numeral_;
};

[[nodiscard]] std::size_t foreign_letter_length(std::string_view text);

/// The length of the letter that `text` starts with, or 0.
[[nodiscard]] inline std::size_t letter_length(std::string_view text) {
  const char first = byte_at(text, 0);
  if (static_cast<unsigned char>(first) >= 0x80) return foreign_letter_length(text);
  return is_ascii_letter(first) ? 1 : 0;
}

[[nodiscard]] std::size_t letter_count(std::string_view word);

/// `word` without its index: f for f1, f_1, f[1] and f(1).
[[nodiscard]] std::string_view stem_of(std::string_view word);

/// Whether `word` starts with three letters and is no Greek letter, as few variables do.
[[nodiscard]] bool is_long_word(std::string_view word);

/// Whether `word` is a long word other than eps, or starts with an accented letter.
[[nodiscard]] bool is_unusual_name(std::string_view word);

/// Whether `word` is f, g, h, p or q in either case, with or without an index.
[[nodiscard]] bool is_function_letter(std::string_view word);

}  // namespace truncres::text
