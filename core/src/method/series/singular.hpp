#pragma once

#include <cstddef>

#include "method/series/adic_gcd.hpp"
#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// Res(F, Q) / x^valuation modulo x^terms, for F and Q as adic_gcd takes them and what it found,
/// cofactor included. F and Q are read modulo x^(t + terms).
///
/// With V Q = x^t W modulo F, where W is a unit, R'/R is the coefficient of y^(s-1) in
/// V J / (x^t W) modulo F, and J is the derivative in x of F_y Q - F Q_y. Time: s (t + terms) up to
/// logarithms, and up to log^2(terms) times that if the characteristic is below `terms`.
[[nodiscard]] Vector singular_resultant(Ring& field, BivariateView f, BivariateView q,
                                        const AdicGcd& found, std::size_t terms);

}  // namespace truncres::detail
