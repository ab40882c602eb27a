// Between Arb's numbers and doubles. Sizes that only guide a search are kept as logarithms to base
// 2, whose names start with "log"; that of zero is -infinity.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

#include "curves/flint/balls.hpp"
#include "kernel/root_kernels.hpp"

namespace truncres::curves {

using detail::Complex;

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Coordinates in doubles stay within 2^±200, so that products of four are in range.
inline constexpr double log_widest = 200;

/// 2^e, for a normal exponent.
inline double two_to(slong e) {
  return std::bit_cast<double>(static_cast<std::uint64_t>(e + 1023) << 52);
}

/// The least e with |x| < 2^e, for a normal number.
inline slong exponent_of(double x) {
  return static_cast<slong>(std::bit_cast<std::uint64_t>(x) >> 52 & 0x7ff) - 1022;
}

inline double larger_part(Complex z) { return std::max(std::abs(z.real()), std::abs(z.imag())); }
inline Complex reciprocal(Complex z) { return std::conj(z) * (1 / std::norm(z)); }

/// With both parts rounded to multiples of the largest power of 2 up to `grain`.
Complex rounded(Complex z, double grain);

/// mantissa 2^exponent, for numbers beyond the range of doubles.
struct WideComplex {
  Complex mantissa;
  double exponent = 0;

  /// Brings the larger part of the mantissa into [1/2, 1), unless it is zero.
  [[nodiscard]] WideComplex normalised() const {
    const slong shift = std::clamp<slong>(exponent_of(larger_part(mantissa)), -1000, 1000);
    return {mantissa * two_to(-shift), exponent + static_cast<double>(shift)};
  }

  [[nodiscard]] double log_modulus() const { return exponent + std::log2(std::norm(mantissa)) / 2; }

  /// In units of 2^unit, if that is within log_widest; else 0, or the same direction at the limit.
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
