#pragma once

#include <vector>

#include "curves/flint/numbers.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// The rational roots of a square-free polynomial that is not zero, ascending. Where there are
/// none, as a rule, it costs a few passes over the coefficients.
std::vector<Rational> rational_roots(const IntegerPolynomial& polynomial, detail::Context& context);

}  // namespace truncres::curves
