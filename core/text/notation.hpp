// Numbers and polynomials as text that computer algebra systems, and our own parser, read back.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/algebra_text.hpp>
#include <vector>

#include "text/coefficients.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// At least the length of "n" or "n/d".
[[nodiscard]] std::size_t decimal_length(const mpq_class& number);

/// Expanded, from the highest power down: "3/2*a^2 - 1".
[[nodiscard]] std::string element_text(const Coordinates& element, std::string_view generator);

/// The names that a sum is written with. It views the AlgebraNames that it was made from.
struct Notation {
  /// With the generator's own name, and in powers of the variable itself.
  explicit Notation(const AlgebraNames& names);
  /// With a root written out, and in powers of "(x - 2)" for an expansion at 2.
  Notation(const AlgebraNames& names, const Coordinates& at);

  /// At least what `term` takes within a coefficient.
  [[nodiscard]] std::size_t length(const AlgebraTerm& term) const;
  /// At most what a coefficient's powers of x and y add to it.
  [[nodiscard]] std::size_t overhead() const { return x.size() + y.size() + 32; }

  std::string x;
  std::string_view y;
  /// By their place in a Monomial.
  std::vector<std::string_view> symbols;
};

/// Appends a sum to a string, term by term: -x^2*y + (a + 3/4)*x - 1.
class SumWriter {
 public:
  SumWriter(std::string& out, const Notation& notation)
      : out_(out), start_(out.size()), notation_(notation) {}

  /// Ignores a zero.
  void add(const mpq_class& number, const Monomial& monomial, std::size_t x_exponent = 0,
           std::size_t y_exponent = 0);
  /// With its powers of x and y.
  void add(Coefficient coefficient, Quota& quota);
  /// Without them.
  void add_alone(Coefficient coefficient, Quota& quota);

  /// Ends the sum with O(x^order) if there is an order, and else as "0" if it has no term.
  void finish(std::optional<std::size_t> order = {});

 private:
  void append_factor(std::size_t term_start, std::string_view name, std::size_t exponent);

  std::string& out_;
  std::size_t start_;
  const Notation& notation_;
};

/// From the highest power of y down, and within it from the highest of x.
void append_polynomial(std::string& out, const AlgebraPolynomial& polynomial,
                       const Notation& notation, Quota& quota);

}  // namespace truncres::text
