// The grammar of polynomials in text, from the loosest binding to the tightest:
//
//   lhs = rhs     a + b, a - b     a * b, a / b, a b     -a     a ^ b     brackets and calls
//
// Powers group to the right, and the rest to the left, so 2/3x is (2/3)x. Exponents, moduli and
// radicands are computed in the rationals, whatever the field.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string_view>
#include <vector>

#include "text/formula/calculator.hpp"
#include "text/formula/doubt.hpp"
#include "text/formula/scope.hpp"
#include "text/formula/sympy_poly.hpp"
#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"

namespace truncres::text {

struct ParsedFormula {
  CountedOperand operand;
  /// Whether the eliminated name occurs, even if only in terms that cancel.
  bool has_eliminated_name = false;
  std::optional<Doubt> doubt{};
  /// What the text divides by besides constants, and what is left of that in lowest terms, unless
  /// that is 1. The operand is then the numerator.
  std::vector<AlgebraPolynomial> divisors{};
  std::optional<AlgebraPolynomial> denominator{};
};

/// Expands `text`, which unwrap_poly() has left with `poly`. Throws a ParseError with the line and
/// column. Uses no recursion.
[[nodiscard]] ParsedFormula parse_formula(const Spelling& text, const PolyArguments& poly,
                                          Scope& scope, Quota& quota);

/// The rational value of text without names, such as 2^255 - 19, in a scope whose algebra has none.
[[nodiscard]] mpq_class parse_constant(std::string_view text, Scope& scope, Quota& quota);

/// The terms of text without variables, such as 1/(1 + a), by falling monomial.
[[nodiscard]] std::vector<AlgebraTerm> parse_coefficient(std::string_view text, Scope& scope,
                                                         Quota& quota);

/// The same for text without parameters. Throws InvalidInput if it has any.
[[nodiscard]] Coordinates parse_element(std::string_view text, Scope& scope, Quota& quota);

/// Neither this nor the result of parse_element ends in a zero.
[[nodiscard]] Coordinates to_element(const mpq_class& number, const Algebra& algebra);

}  // namespace truncres::text
