#pragma once

#include <span>
#include <vector>

#include "curves/flint/balls.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// For each of the balls, an enclosure of the polynomial's values on it; real on a real ball.
///
/// Rounding adds little to the width that a ball's own radius causes, or else less than 2^-bits of
/// the value. So narrower balls give narrower values. Costs a few nanoseconds for each coefficient
/// and ball where 100 bits of working precision do, and half of that if each ball is followed by
/// its conjugate.
std::vector<ComplexBall> values_at(const IntegerPolynomial& polynomial,
                                   std::span<const ComplexBall> balls, slong bits,
                                   detail::Context& context);

}  // namespace truncres::curves
