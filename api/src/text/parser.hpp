// The grammar of polynomials in text, from the loosest binding to the tightest:
//
//   lhs = rhs     a + b, a - b     a * b, a / b, a b     -a     a ^ b     brackets and calls
//
// Powers group to the right, and the rest to the left, so 2/3x is (2/3)x. Exponents and moduli are
// computed in the rationals, whatever the field.
#pragma once

#include <gmpxx.h>

#include <string_view>
#include <truncres/field.hpp>

#include "base/meter.hpp"
#include "expand/operand.hpp"
#include "text/names.hpp"
#include "text/spelling.hpp"

namespace truncres::api {

struct ParsedText {
  Operand operand;
  /// Whether the eliminated name occurs, even if only in terms that cancel.
  bool has_eliminated_name = false;
};

/// Expands `text`. Throws a Problem with the line and column. Uses no recursion.
[[nodiscard]] ParsedText parse_polynomial(const Spelling& text, const Names& names,
                                          const Field& field, Meter& meter);

/// The rational value of text without names, such as 2^255 - 19. `field` decides the modulus that
/// Mod(a, p) must have.
[[nodiscard]] mpq_class parse_constant(std::string_view text, const Field& field, Meter& meter);

}  // namespace truncres::api
