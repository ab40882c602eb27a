#pragma once

#include <cstddef>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// A resultant as `factor`, a unit series, times that of a pair of lower degrees.
struct Reduction {
  Vector factor;
  Bivariate p;
  Bivariate q;
};

/// Euclid's algorithm in y modulo x^precision, until a divisor is constant in y or its leading
/// coefficient is no unit. Q must allow one division: 1 <= deg Q <= deg P, and a unit as leading
/// coefficient. The factor has `terms` terms. Time: deg P + (deg Q)^2 products of series, which
/// beats a SylvesterSystem while deg Q is small.
[[nodiscard]] Reduction reduce_by_euclid(Ring& field, BivariateView p, BivariateView q,
                                         std::size_t precision, std::size_t terms);

}  // namespace truncres::detail
