#pragma once

#include <cstddef>
#include <optional>

#include "poly/dense/operands.hpp"

namespace truncres::detail {

/// With W = P + weight Q and its leading coefficient l in y: G A = l W and G B = l Q, all expanded
/// at x = centre. G is gcd(P, Q) up to a factor in x alone, and has the leading coefficient l.
struct CommonFactor {
  /// The centres are away from where people make their curves meet. The weights are lower. In a
  /// characteristic below the last, they only serve as seeds.
  static constexpr Word first_centre = 5;
  static constexpr Word last_centre = 8;

  Word centre = 0;
  Word weight = 0;
  Bivariate g;
  Bivariate a;
  Bivariate b;

  /// Whether the gcd, without its factors in x alone, vanishes at (x, y). If so, returns how often
  /// the vertical line there divides G.
  [[nodiscard]] std::optional<std::size_t> passes_through(Ring& field, View x, View y) const;
};

/// Lifts the gcd on a vertical line, and checks it. Nothing if the gcd has degree 0 in y, or if
/// none of a few lines will serve, as can happen in a tiny field. Time: the size of the dense
/// operands, up to logarithms.
[[nodiscard]] std::optional<CommonFactor> find_common_factor(Ring& field, const Operand& p,
                                                             const Operand& q);

}  // namespace truncres::detail
