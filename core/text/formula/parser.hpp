// The grammar of polynomials in text, from the loosest binding to the tightest:
//
//   lhs = rhs     a + b, a - b     a * b, a / b, a b     -a     a ^ b     brackets and calls
//
// Powers group to the right, and the rest to the left, so 2/3x is (2/3)x. Exponents and moduli are
// computed in the rationals, whatever the field.
#pragma once

#include <gmpxx.h>

#include <optional>
#include <string_view>
#include <truncres/field.hpp>

#include "sparse/to_dense.hpp"
#include "text/formula/doubt.hpp"
#include "text/formula/names.hpp"
#include "text/formula/sympy_poly.hpp"
#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"

namespace truncres::text {

struct ParsedFormula {
  Operand operand;
  /// Whether the eliminated name occurs, even if only in terms that cancel.
  bool has_eliminated_name = false;
  std::optional<Doubt> doubt{};
};

/// Expands `text`, which unwrap_poly() has left with `poly`. Throws a ParseError with the line and
/// column. Uses no recursion.
[[nodiscard]] ParsedFormula parse_formula(const Spelling& text, const PolyArguments& poly,
                                          const Names& names, const Field& field, Quota& quota);

/// The rational value of text without names, such as 2^255 - 19. `field` decides the modulus that
/// Mod(a, p) must have.
[[nodiscard]] mpq_class parse_constant(std::string_view text, const Field& field, Quota& quota);

}  // namespace truncres::text
