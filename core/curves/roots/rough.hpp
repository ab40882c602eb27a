// D. Bini, Numerical computation of polynomial zeros by means of Aberth's method (1996).
#pragma once

#include <vector>

#include "curves/roots/coefficients.hpp"

namespace truncres::curves {

/// Nothing about it is proven.
struct RoughRoot {
  WideComplex position;  ///< roots of like modulus share the exponent, and come together
  double log_error;
  double log_nearest;  ///< the distance to the nearest other root, or to 0
  double log_slope;    ///< |f'| there
};

/// All roots, as far as doubles can tell, starting from the circles of the Newton polygon. The
/// constant coefficient is not zero. Takes about 10 sweeps of n^2 / 2 nanoseconds.
std::vector<RoughRoot> rough_roots(const Coefficients& f, detail::Context& context);

}  // namespace truncres::curves
