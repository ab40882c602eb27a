// Between Arb's numbers and doubles. Sizes that only guide a search are kept as logarithms to base
// 2, whose names start with "log"; that of zero is -infinity.
#pragma once

#include <cmath>
#include <limits>

#include "curves/flint/balls.hpp"
#include "kernel/root_kernels.hpp"

namespace truncres::curves {

using detail::Complex;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// mantissa 2^exponent, for numbers beyond the range of doubles.
struct WideComplex {
  Complex mantissa;
  double exponent = 0;

  /// Brings the larger part of the mantissa into [1/2, 1), unless it is zero.
  [[nodiscard]] WideComplex normalised() const;
  [[nodiscard]] double log_modulus() const { return exponent + std::log2(std::norm(mantissa)) / 2; }

  /// In units of 2^unit, if that is within 2^±200; else 0, or the same direction at 2^200.
  [[nodiscard]] Complex in_units(double unit) const;
};

/// The midpoint, truncated and normalised.
WideComplex midpoint_of(const acb_struct* z);
ComplexBall exactly(const WideComplex& z);

/// The parts of z in units of 2^exponent, truncated to 106 bits. They must be below 1.
detail::SplitNumber split(const acb_struct* z, slong exponent);

/// The least e such that both parts of the midpoint are below 2^e; very negative for zero.
slong exponent_of(const acb_struct* z);

double log_of(const mag_struct* a);
double log_upper(const acb_struct* z);   ///< of the largest modulus in the ball
double log_lower(const acb_struct* z);   ///< of the least
double log_radius(const acb_struct* z);  ///< of half the diagonal

/// The midpoint, with both parts rounded to multiples of 2^floor(log_unit).
ComplexBall rounded_midpoint(const acb_struct* z, double log_unit);

/// Widens both parts, or only the real one, by at least 2^log_error.
void widen(acb_struct* z, double log_error, bool real);

}  // namespace truncres::curves
