// The inner loops of root finding, as one table of functions for each instruction set. Each works
// on a block of complex points, one to a vector lane; no lane affects another.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <span>

#include "kernel/kernels.hpp"

namespace truncres::detail {

inline constexpr std::size_t block_points = 8;

using Complex = std::complex<double>;
using RealBlock = std::array<double, block_points>;

struct alignas(64) ComplexBlock {
  RealBlock re;
  RealBlock im;

  [[nodiscard]] Complex operator[](std::size_t lane) const { return {re[lane], im[lane]}; }
  void set(std::size_t lane, Complex z) {
    re[lane] = z.real();
    im[lane] = z.imag();
  }
};

/// Stands for a number within 2^(exponent - 105) of (high + low) 2^exponent in each part. The parts
/// of `high` are below 1, and those of `low` below 2^-53. Zero has the exponent -infinity.
struct SplitNumber {
  Complex high;
  Complex low;
  double exponent = 0;
};

/// Points as SplitNumbers, within 2^(exponent - 106), with a part of `high` at least 1/2. All
/// exponents of terms of the polynomial must stay below 2^50.
struct SplitBlock {
  ComplexBlock high;
  ComplexBlock low;
  RealBlock exponent;
  RealBlock log_modulus;  ///< a guide to scaling: an error in it costs accuracy, but not validity
};

/// If `error` is finite, f(z) is within error 2^exponent of (high + low) 2^exponent.
struct HornerBlock {
  ComplexBlock high;
  ComplexBlock low;
  ComplexBlock slope;  ///< z f'(z) / 2^exponent, with no bound
  RealBlock exponent;
  RealBlock error;
};

/// Points among others: each skips the one whose index is its `own`. Coordinates are below 2^210.
struct ProbeBlock {
  ComplexBlock at;
  RealBlock own;
};

/// Sums over the poles b, with their weights w, at the point z.
struct PoleSums {
  ComplexBlock plain;     ///< of 1 / (z - b)
  ComplexBlock weighted;  ///< of w / (z - b)
  ComplexBlock squared;   ///< of w / (z - b)^2
  RealBlock size;         ///< of |w / (z - b)|^2
};

inline constexpr std::ptrdiff_t digit_bits = 24;
inline constexpr std::size_t most_point_digits = 31;

/// One step of Horner's rule on long numbers. A digit at position j has the weight 2^(24 j).
struct DigitStep {
  std::span<const Complex> coefficient;  ///< integers below 2^24 in each part
  std::ptrdiff_t coefficient_position;   ///< of its first digit
  std::ptrdiff_t position;               ///< of the first digit that is kept of the result
};

struct DigitHorner {
  std::span<const DigitStep> steps;     ///< from the leading coefficient down
  std::span<const ComplexBlock> point;  ///< digits as above, of one sign in each part
  std::ptrdiff_t point_position;
  bool real;  ///< whether the points and the coefficients are
};

struct RootKernels {
  /// Horner's rule, with the coefficients from the constant one up; the last is not zero. Each lane
  /// is rescaled at each step, so that its largest term stays near 1. The first works in doubles
  /// and leaves `low` zero; the second in pairs of doubles, and leaves `slope` alone.
  void (*horner)(std::span<const SplitNumber> f, const SplitBlock& z, HornerBlock& out);
  void (*paired_horner)(std::span<const SplitNumber> f, const SplitBlock& z, HornerBlock& out);

  /// Horner's rule in fixed point, which keeps value.size() digits of each result, in [-2^23,
  /// 2^23]. The result must be below 1/8 of the unit after its last digit, and so must the product
  /// and the coefficient in it. A step then errs by less than 2^30 units of the first digit.
  void (*digit_horner)(const DigitHorner& task, std::span<ComplexBlock> value,
                       std::span<ComplexBlock> scratch);

  /// The sum of 1 / (z - b) over the other points b, and the least |z - b|^2.
  void (*repulsion)(std::span<const Complex> points, const ProbeBlock& z, ComplexBlock& sum,
                    RealBlock& nearest);

  /// The product of z - b over the other points b, as mantissa 2^exponent, and that least norm.
  void (*product)(std::span<const Complex> points, const ProbeBlock& z, ComplexBlock& mantissa,
                  RealBlock& exponent, RealBlock& nearest);

  void (*pole_sums)(std::span<const Complex> poles, const Complex* weights, const ProbeBlock& z,
                    PoleSums& out);
};

/// Those for the same instruction set as the given kernels.
const RootKernels& root_kernels(const Kernels& kernels);

}  // namespace truncres::detail
