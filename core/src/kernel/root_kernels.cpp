// Compiles the root_*.inc files for each vector target, and once more on plain doubles.

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/root_kernels.cpp"

#include "kernel/root_kernels.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "kernel/targets.hpp"

// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#if TRUNCRES_IS_VECTOR_TARGET
HWY_BEFORE_NAMESPACE();
namespace truncres::detail::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<double> tag;
constexpr hn::ScalableTag<Word> word_tag;
using Doubles = hn::Vec<hn::ScalableTag<double>>;
constexpr std::size_t lanes = hn::MaxLanes(tag);

// Adding this to a number below 2^51 rounds it, and leaves the integer in the low bits.
constexpr double rounder = 0x1.8p52;

HWY_INLINE Doubles load(const double* from) { return hn::LoadU(tag, from); }
HWY_INLINE void store(double* to, Doubles x) { hn::StoreU(x, tag, to); }
HWY_INLINE Doubles all(double x) { return hn::Set(tag, x); }
HWY_INLINE Doubles minimum(Doubles a, Doubles b) { return hn::Min(a, b); }
HWY_INLINE Doubles maximum(Doubles a, Doubles b) { return hn::Max(a, b); }
HWY_INLINE Doubles magnitude(Doubles a) { return hn::Abs(a); }
HWY_INLINE Doubles square_root(Doubles a) { return hn::Sqrt(a); }
HWY_INLINE Doubles add_product(Doubles c, Doubles a, Doubles b) { return hn::MulAdd(a, b, c); }

HWY_INLINE Doubles subtract_product(Doubles c, Doubles a, Doubles b) {
  return hn::NegMulAdd(a, b, c);
}

/// Exactly a b - rounded, where that is their rounded product.
HWY_INLINE Doubles product_error(Doubles a, Doubles b, Doubles rounded) {
  return hn::MulSub(a, b, rounded);
}

HWY_INLINE Doubles if_zero(Doubles a, Doubles yes, Doubles no) {
  return hn::IfThenElse(hn::Eq(a, hn::Zero(tag)), yes, no);
}

/// Of an integer in the range of normal exponents.
HWY_INLINE Doubles power_of_two(Doubles e) {
  return hn::BitCast(tag, hn::ShiftLeft<52>(hn::BitCast(word_tag, e + all(rounder + 1023))));
}

/// The integer part of log2 a.
HWY_INLINE Doubles exponent_of(Doubles a) {
  const Doubles biased = hn::BitCast(tag, hn::ShiftRight<52>(hn::BitCast(word_tag, a)));
  return hn::Or(biased, all(rounder)) - all(rounder + 1023);
}

#include "kernel/root_horner.inc"
#include "kernel/root_pairs.inc"

}  // namespace
}  // namespace truncres::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
#endif

#if HWY_ONCE
namespace truncres::detail {
namespace {
namespace portable {

// The same operations, without fused products: where they are missing, emulating them is slow.
using Doubles = double;
constexpr std::size_t lanes = 1;
constexpr double rounder = 0x1.8p52;

double load(const double* from) { return *from; }
void store(double* to, double x) { *to = x; }
double all(double x) { return x; }
double minimum(double a, double b) { return std::min(a, b); }
double maximum(double a, double b) { return std::max(a, b); }
double magnitude(double a) { return std::abs(a); }
double square_root(double a) { return std::sqrt(a); }
double add_product(double c, double a, double b) { return c + a * b; }
double subtract_product(double c, double a, double b) { return c - a * b; }
double if_zero(double a, double yes, double no) { return a == 0 ? yes : no; }
double exponent_of(double a) { return static_cast<double>(std::bit_cast<Word>(a) >> 52) - 1023; }

double power_of_two(double e) {
  return std::bit_cast<double>(std::bit_cast<Word>(e + (rounder + 1023)) << 52);
}

/// Dekker's product, on halves of 26 bits.
double product_error(double a, double b, double rounded) {
  const auto upper_half = [](double x) {
    const double spread = x * (0x1p27 + 1);
    return spread - (spread - x);
  };
  const double a1 = upper_half(a);
  const double b1 = upper_half(b);
  return (((a1 * b1 - rounded) + a1 * (b - b1)) + (a - a1) * b1) + (a - a1) * (b - b1);
}

// NOLINTBEGIN(readability-duplicate-include)
#include "kernel/root_horner.inc"
#include "kernel/root_pairs.inc"
// NOLINTEND(readability-duplicate-include)

}  // namespace portable
}  // namespace

const RootKernels& root_kernels([[maybe_unused]] const Kernels& kernels) {
#if TRUNCRES_HAS_AVX512
  if (kernels.name == "ifma" || kernels.name == "avx512") return N_AVX3::table;
#endif
#if TRUNCRES_HAS_AVX2
  if (kernels.name == "avx2") return N_AVX2::table;
#endif
#if TRUNCRES_HAS_NEON
  if (kernels.name == "neon") return HWY_STATIC_DISPATCH(table);
#endif
  return portable::table;
}

}  // namespace truncres::detail
#endif
