#pragma once

#include <cstddef>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

struct Split {
  Bivariate monic;
  /// Its formal degree makes up that of the polynomial that was split.
  Bivariate cofactor;
};

/// Lifts a monic factor of P(0, y), of positive degree and coprime to its cofactor, to a factor of
/// P modulo x^precision. P's leading coefficient may vanish at 0. Newton's iteration: the time
/// is at most that of about one SylvesterSystem and one product, and less for a small factor.
[[nodiscard]] Split hensel_split(Ring& field, BivariateView p, View factor, std::size_t precision);

/// Splits off all the roots that stay finite at x = 0, of which there must be some. The cofactor
/// is constant at x = 0.
[[nodiscard]] Split split_finite_roots(Ring& field, BivariateView p, std::size_t precision);

/// The largest monic divisor of `a` whose roots are all roots of `divisor`, itself a monic divisor
/// of a. Time: a gcd for each doubling of the multiplicities.
[[nodiscard]] Vector part_on_roots(Ring& field, View a, View divisor);

}  // namespace truncres::detail
