// h_i is the sum of the residues of y^i / (P Q) at the roots of P: a Laurent series in x. If
// U P + V Q = 1, then V/P = h_0/y + h_1/y^2 + ... The degrees m and n are formal and positive, i is
// below m + n - 1, and x divides neither operand.
#pragma once

#include <cstddef>
#include <optional>

#include "poly/dense/row_division.hpp"

namespace truncres::detail {

struct Poles {
  /// The order of the pole of the inverse Sylvester matrix, and so at least that of each h_i.
  std::size_t t = 0;
  /// Of the resultant.
  std::size_t valuation = 0;
};

/// Nothing if t is above the limit, as it is for a zero resultant. Time: (m + n) t, up to
/// logarithms.
[[nodiscard]] std::optional<Poles> find_poles(Ring& field, BivariateView p, BivariateView q,
                                              std::size_t limit);

/// x^t h_i modulo x^terms for i < count. Nothing if t is less than find_poles gives; for t = 0 that
/// is known after one gcd. Time: (m + n + count^2) (t + terms), up to logarithms.
[[nodiscard]] std::optional<Rows> residue_sums(Ring& field, BivariateView p, BivariateView q,
                                               std::size_t count, std::size_t t, std::size_t terms);

}  // namespace truncres::detail
