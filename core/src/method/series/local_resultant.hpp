#pragma once

#include <cstddef>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// x^valuation times a unit series. Without a unit, only a lower bound on the valuation.
struct Factored {
  std::size_t valuation = 0;
  Vector unit;

  [[nodiscard]] bool known() const { return !unit.empty(); }
};

/// How much of a resultant is wanted, and from how much of its operands.
struct Goal {
  /// Nothing from x^k on is wanted.
  std::size_t k;
  /// The operands are known modulo x^precision, which may be less than k for a leading term.
  std::size_t precision;
  bool leading_only;

  static Goal series(std::size_t k) { return {k, k, false}; }
};

/// Res(P, Q) at x = 0 for their formal degrees, over a finite field. The unit has k - valuation
/// terms, or one for a leading term. It is missing if the valuation reaches k, or if the precision
/// does not settle a leading term. Time: (deg P + deg Q) precision, up to logarithms.
[[nodiscard]] Factored local_resultant(Ring& field, BivariateView p, BivariateView q, Goal goal);

}  // namespace truncres::detail
