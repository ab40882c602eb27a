#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "poly/dense/operands.hpp"

namespace truncres::detail {

/// U P + V Q = x^t modulo x^(t+1), with t + 1 columns each and deg Q and deg P rows.
struct Cofactors {
  std::size_t t = 0;
  Bivariate u;
  Bivariate v;

  /// The orders and degrees by which the computation branched. Where they are those over the
  /// rationals, the cofactors are the images of the rational ones.
  struct Branches {
    /// The t and the valuation of P and Q without their factors x, and the roots that stay finite.
    std::size_t t = 0;
    std::size_t valuation = 0;
    std::size_t finite_roots = 0;
    /// The powers of x that divide P and Q.
    std::size_t p_order = 0;
    std::size_t q_order = 0;
    bool exchanged = false;

    friend auto operator<=>(const Branches&, const Branches&) = default;  // NOLINT(*-use-nullptr)
  } branches;
};

/// The cofactors with the least t, if that is below k. `degree_bound` bounds the degree of the
/// resultant, and so ends the search when there are none. Time: (deg P + deg Q) t, up to
/// logarithms.
///
/// Let P be the operand with the lower power of x as a factor, and C its monic factor on the roots
/// that stay finite. Of the many V, this gives P/C times the truncation of x^t/Q modulo C, scaled.
[[nodiscard]] std::optional<Cofactors> find_cofactors(Ring& field, const Operands& operands,
                                                      std::size_t k, std::size_t degree_bound);

}  // namespace truncres::detail
