// Whole resultants and subresultants over a finite field, by evaluation and interpolation in x.
//
// Time: for each coefficient that is asked for, m n / 2 operations on one vector lane, and the
// evaluation of m + n rows. Memory: a few dozen words for each coefficient, and a few times the
// operands.
#pragma once

#include <cstddef>
#include <span>

#include "method/chain.hpp"
#include "poly/dense/operands.hpp"

namespace truncres::detail {

struct EvaluationPlan {
  /// The result has no terms outside x^first, ..., x^(first + count - 1). The field must have at
  /// least `count` >= 1 units.
  std::size_t first = 0;
  std::size_t count = 0;
  /// Longer rows are evaluated by transforms, and not by Horner's rule.
  std::size_t longest_short_row = 0;
};

/// Those `count` coefficients of Res(P, Q), for the formal degrees.
[[nodiscard]] Vector resultant_by_evaluation(Ring& field, const Operand& p, const Operand& q,
                                             const EvaluationPlan& plan);

/// Likewise for the discriminant. The formal degree of P must be a unit of the field.
[[nodiscard]] Vector discriminant_by_evaluation(Ring& field, const Operand& p,
                                                const EvaluationPlan& plan);

/// The wanted subresultants. The rows of each have no more coefficients than `counts` lists for it,
/// which is at least 1, and the field has that many units. Time: as for a resultant, and two
/// products for each row.
void subresultants_by_evaluation(Ring& field, const Operand& p, const Operand& q, IndexRange wanted,
                                 std::span<const std::size_t> counts, std::size_t longest_short_row,
                                 ChainSink sink);

}  // namespace truncres::detail
