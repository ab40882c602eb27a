#pragma once

#include <cstddef>

#include "method/series/lift.hpp"
#include "poly/dense/bivariate.hpp"
#include "poly/dense/gcd.hpp"

namespace truncres::detail {

/// R = Res(P, Q) modulo x^terms, where P and Q have positive formal degrees m and n, P's leading
/// coefficient l is a unit, and `at_zero` is the extended gcd, equal to 1, of P(0, y) and Q(0, y).
///
/// If U P + V Q is the derivative in x of P_y Q - P Q_y, and v is the coefficient of y^(m-1) in V,
/// then R'/R = (v + (n - m) l') / l. So the time is that of one SylvesterSystem.
[[nodiscard]] Vector regular_resultant(Ring& field, BivariateView p, BivariateView q, Gcd at_zero,
                                       std::size_t terms);

/// R / R(0) to the lift's number of terms, which is at least 2, given the cofactors of that gcd.
[[nodiscard]] Vector normalised_resultant(const Lift& lift, BivariateView p, BivariateView q,
                                          Bezout cofactors);

}  // namespace truncres::detail
