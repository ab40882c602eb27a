#pragma once

#include <cstddef>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// The series r with r(0) = 0 and P(x, r) = 0, in exactly `precision` >= 1 coefficients. P(0, 0)
/// must be zero and P_y(0, 0) a unit. Newton's iteration. Time: about three products of series for
/// each row of P, where row j only counts modulo x^(precision - j).
[[nodiscard]] Vector smooth_branch(Ring& field, BivariateView p, std::size_t precision);

}  // namespace truncres::detail
