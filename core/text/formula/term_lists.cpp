#include "text/formula/term_lists.hpp"

#include <algorithm>
#include <initializer_list>
#include <memory>
#include <truncres/error.hpp>

#include "text/formula/calculator.hpp"
#include "text/formula/layout.hpp"
#include "text/formula/messages.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// An empty string in `tokens` stands for a number.
bool starts_with_tokens(std::string_view text, std::initializer_list<std::string_view> tokens,
                        Quota& quota) {
  Lexer lexer(text, Syntax::standard, quota);
  return std::all_of(tokens.begin(), tokens.end(), [&](std::string_view wanted) {
    const Token token = lexer.next();
    return wanted.empty() ? token.kind == TokenKind::number : token.text == wanted;
  });
}

class TermListParser {
 public:
  TermListParser(const Spelling& text, const Names& names, const Algebra& algebra, Quota& quota)
      : text_(text),
        swapped_(is_one_of(names.eliminate, " x X ") || is_one_of(names.variable, " y Y ")),
        quota_(quota),
        lexer_(text.plain(), Syntax::standard, quota),
        sum_(Calculator::over(algebra, quota)) {}

  TermList run() {
    try {
      sum_->push(std::uint64_t{0});
      restart_at(0);
      const bool mirrored = token_.text == "[" && is_lower_triangle();
      restart_at(0);
      token_.text == "[" ? read_table(mirrored) : read_cgal();
      while (token_.kind == TokenKind::semicolon) advance();
      if (token_.kind != TokenKind::end) fail(explain_text_after_end(token_));
      return {sum_->pop_polynomial(), mirrored};
    } catch (const std::exception&) {
      text_.rethrow_at(token_.offset);
    }
  }

 private:
  /// Whether i >= j on every line of the table.
  bool is_lower_triangle() {
    while (token_.text == "[") {
      const auto [i, j] = read_exponents();
      if (i < j) return false;
      while (token_.kind != TokenKind::open && token_.kind != TokenKind::end) advance();
    }
    return true;
  }

  void read_table(bool mirrored) {
    bool started = false;
    while (token_.text == "[") {
      if (std::exchange(started, true) &&
          classify_gap(trailing_gap(text_.plain().substr(0, token_.offset))) == Gap::blank_line) {
        fail(explain_two_polynomials("a blank line"));
      }
      const auto [i, j] = read_exponents();
      const std::size_t coefficient = token_.offset;
      read_term(i, j);
      if (!mirrored || i == j) continue;
      restart_at(coefficient);
      read_term(j, i);
    }
  }

  std::pair<std::uint32_t, std::uint32_t> read_exponents() {
    expect("[");
    const std::uint32_t i = read_exponent();
    expect(",");
    const std::uint32_t j = read_exponent();
    expect("]");
    return {i, j};
  }

  void read_cgal() {
    read_pairs([&](std::uint32_t j) {
      if (token_.text != "P") return read_term(0, j);
      read_pairs([&](std::uint32_t i) { read_term(i, j); });
    });
  }

  template <class ReadCoefficient>
  void read_pairs(ReadCoefficient read_coefficient) {
    expect("P");
    expect("[");
    const std::uint32_t degree = read_exponent();
    do {
      expect("(");
      const std::uint32_t exponent = read_exponent(degree);
      expect(",");
      read_coefficient(exponent);
      expect(")");
    } while (token_.text == "(");
    expect("]");
  }

  /// Reads a signed number or fraction, and adds it times x^i y^j to the sum.
  void read_term(std::uint32_t i, std::uint32_t j) {
    const bool negative = token_.kind == TokenKind::minus;
    if (negative || token_.kind == TokenKind::plus) advance();
    push_number();
    advance();
    if (token_.kind == TokenKind::divide) {
      advance();
      push_number();
      sum_->invert();
      sum_->multiply();
      advance();
    }
    if (negative) sum_->negate();
    sum_->push_power(Axis::x, swapped_ ? j : i);
    sum_->multiply();
    sum_->push_power(Axis::y, swapped_ ? i : j);
    sum_->multiply();
    sum_->add();
  }

  void push_number() {
    if (token_.kind != TokenKind::number) fail(explain_unexpected("a coefficient", token_));
    const auto word = lexer_.numeral().word();
    word ? sum_->push(*word) : sum_->push(lexer_.numeral().value(quota_));
  }

  std::uint32_t read_exponent(std::uint32_t degree = UINT32_MAX) {
    const auto word = token_.kind == TokenKind::number ? lexer_.numeral().word() : std::nullopt;
    if (!word) fail(explain_unexpected("an exponent", token_));
    const std::uint32_t exponent = quota_.checked_degree(*word);
    if (exponent > degree) fail("this exponent is above the degree " + std::to_string(degree));
    advance();
    return exponent;
  }

  void expect(std::string_view wanted) {
    if (token_.text != wanted) fail(explain_unexpected(quote(wanted), token_));
    advance();
  }

  void advance() { token_ = lexer_.next(); }
  void restart_at(std::size_t offset) {
    lexer_.seek(offset);
    advance();
  }

  [[noreturn]] static void fail(const std::string& reason) { throw InvalidInput(reason); }

  const Spelling& text_;
  bool swapped_;
  Quota& quota_;
  Lexer lexer_;
  Token token_;
  std::unique_ptr<Calculator> sum_;
};

}  // namespace

bool is_cgal(std::string_view text, Quota& quota) {
  return starts_with_tokens(text, {"P", "[", "", "(", "", ","}, quota);
}

bool is_table(std::string_view text, Quota& quota) {
  return starts_with_tokens(text, {"[", "", ",", "", "]"}, quota);
}

TermList parse_term_list(const Spelling& text, const Names& names, const Algebra& algebra,
                         Quota& quota) {
  return TermListParser(text, names, algebra, quota).run();
}

}  // namespace truncres::text
