// Polynomials from text, and results as text. Link truncres::text.
//
// Text is UTF-8, written as a computer algebra system or LaTeX prints it or as people type it:
// "y^2-x^3", "f(x, y) = y² − x³ # a cusp". docs/input.md gives the grammar.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>
#include <truncres/operations.hpp>
#include <vector>

namespace truncres::text {

/// The text is no polynomial, could mean two things, or is over a limit. what() gives the line,
/// the column and a remedy.
class ParseError : public InvalidInput {
 public:
  ParseError(const std::string& message, std::size_t line, std::size_t column, bool over_limit)
      : InvalidInput(message), line_(line), column_(column), over_limit_(over_limit) {}

  /// Both count from 1, and columns count code points.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }
  [[nodiscard]] std::size_t column() const noexcept { return column_; }

  /// Whether a limit of ParseOptions is the cause.
  [[nodiscard]] bool is_over_limit() const noexcept { return over_limit_; }

 private:
  std::size_t line_;
  std::size_t column_;
  bool over_limit_;
};

enum class Syntax {
  standard,
  /// Digits after a name are its exponent: x2y3 is x^2*y^3.
  singular,
};

/// Later releases add members at the end, so set them by name.
struct ParseOptions {
  /// The names that play y and x. Each function says what it takes for an absent one.
  std::optional<std::string> eliminate{};
  std::optional<std::string> variable{};
  Syntax syntax = Syntax::standard;

  /// Hears of each choice that the writer may not have meant, such as a dropped label.
  std::function<void(const std::string&)> warn{};

  /// Levels of brackets.
  std::size_t max_nesting = 1000;
  /// In either variable, also on the way to the result.
  std::size_t max_degree = std::size_t{1} << 21;
  /// Of a numerator or a denominator.
  std::size_t max_number_bits = std::size_t{1} << 20;
  /// The predicted size of one product or power.
  std::size_t max_expansion_bytes = std::size_t{256} << 20;

  /// Given truncres::gcd, text may divide by any polynomial over a field. It then stands for its
  /// numerator in lowest terms, with a warning.
  std::function<AlgebraPolynomial(const AlgebraPolynomial&, const AlgebraPolynomial&,
                                  const Control&)>
      gcd{};
};

/// The polynomial that `text` expands to. By default y is eliminated, and the variable is x (or y,
/// if x is eliminated). Any other name is refused.
///
/// Takes time linear in the text and in the dense size of the result, plus that of its products
/// and powers. Throws ParseError, InvalidInput for a fault of `options`, and the errors of
/// `control`, of which the stop token, the deadline and allow_memory count.
[[nodiscard]] Polynomial parse(std::string_view text, const Field& field,
                               const ParseOptions& options = {}, const Control& control = {});

/// What to call x and y.
struct VariableNames {
  std::string variable = "x";
  std::string eliminate = "y";
};

struct ParsedPair {
  Polynomial p;
  Polynomial q;
  VariableNames names;
};

/// As parse(), for two texts that share their names. By default the variable is whichever name
/// besides the eliminated one occurs in them. A warning or a ParseError starts with "P: " or "Q: ".
[[nodiscard]] ParsedPair parse_pair(std::string_view p, std::string_view q, const Field& field,
                                    const ParseOptions& options = {}, const Control& control = {});

/// Expanded, from the highest power of y down: "y^2 - 3/4*x*y + 1". parse() reads it back.
[[nodiscard]] std::string to_string(const Polynomial& polynomial, const VariableNames& names = {});

/// From the lowest power up, for a series that was computed with `expansion`:
/// "x^4 + x^5 + O(x^6)", or "-6 + 4*(x + 2)" at -2 without k.
[[nodiscard]] std::string to_string(const Series& series, const Expansion& expansion,
                                    const VariableNames& names = {});

}  // namespace truncres::text
