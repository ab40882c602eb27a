// The operations that give a series or its first term, over a finite field and for formal degrees.
#pragma once

#include <cstddef>

#include "method/series/local_resultant.hpp"
#include "poly/dense/operands.hpp"

namespace truncres::detail {

/// Exactly k coefficients.
[[nodiscard]] Vector resultant_series(Ring& field, const Operand& p, const Operand& q, View at,
                                      std::size_t k);

/// Exactly k coefficients. The formal degree must be positive.
[[nodiscard]] Vector discriminant_series(Ring& field, const Operand& operand, View at,
                                         std::size_t k);

/// The first term of the resultant; not known() if its valuation is k or more. The precision
/// doubles until it settles the term, so the cost follows the answer and not k.
[[nodiscard]] Factored first_term(Ring& field, const Operands& operands, std::size_t k);

/// The first precision of a search that doubles it. A lower one would save nothing, since the gcd
/// at x = 0 is then most of the cost.
inline constexpr std::size_t first_precision = 8;

}  // namespace truncres::detail
