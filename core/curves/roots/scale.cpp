#include "curves/roots/scale.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

namespace truncres::curves {
namespace {

static_assert(FLINT_BITS == 64);

constexpr slong exponent_of_zero = -(slong{1} << 60);

/// 2^e, for a normal exponent.
double two_to(slong e) { return std::bit_cast<double>(static_cast<std::uint64_t>(e + 1023) << 52); }

slong part_exponent(const arf_struct* x) {
  return arf_is_zero(x) != 0 ? exponent_of_zero : ARF_EXP(x);
}

std::pair<double, double> split_part(const arf_struct* x, slong exponent) {
  const slong shift = part_exponent(x) - exponent;
  if (arf_is_zero(x) != 0 || shift < -200) return {0, 0};
  const mp_limb_t* limbs = nullptr;
  slong size = 0;
  ARF_GET_MPN_READONLY(limbs, size, x);
  const mp_limb_t top = limbs[size - 1];
  const mp_limb_t next = size > 1 ? limbs[size - 2] : 0;
  const double unit = ARF_SGNBIT(x) != 0 ? -two_to(shift - 53) : two_to(shift - 53);
  return {static_cast<double>(top >> 11) * unit,
          static_cast<double>((top & 0x7ff) << 42 | next >> 22) * unit * 0x1p-53};
}

}  // namespace

WideComplex WideComplex::normalised() const {
  int shift = 0;
  std::frexp(std::max(std::abs(mantissa.real()), std::abs(mantissa.imag())), &shift);
  shift = std::clamp(shift, -1000, 1000);
  return {mantissa * two_to(-shift), exponent + shift};
}

Complex WideComplex::in_units(double unit) const {
  const WideComplex z = normalised();
  const double shift = z.exponent - unit;
  return shift < -200 ? 0 : z.mantissa * two_to(static_cast<slong>(std::min(shift, 200.0)));
}

slong exponent_of(const acb_struct* z) {
  return std::max(part_exponent(arb_midref(&z->real)), part_exponent(arb_midref(&z->imag)));
}

detail::SplitNumber split(const acb_struct* z, slong exponent) {
  const auto [re, re_low] = split_part(arb_midref(&z->real), exponent);
  const auto [im, im_low] = split_part(arb_midref(&z->imag), exponent);
  return {{re, im}, {re_low, im_low}, static_cast<double>(exponent)};
}

WideComplex midpoint_of(const acb_struct* z) {
  const detail::SplitNumber parts = split(z, exponent_of(z));
  return {parts.high, parts.exponent};
}

ComplexBall exactly(const WideComplex& z) {
  ComplexBall ball;
  acb_set_d_d(ball, z.mantissa.real(), z.mantissa.imag());
  acb_mul_2exp_si(ball, ball, static_cast<slong>(z.exponent));
  return ball;
}

double log_of(const mag_struct* a) {
  if (mag_is_special(a) != 0) return mag_is_zero(a) != 0 ? -infinity : infinity;
  return static_cast<double>(MAG_EXP(a) - MAG_BITS) + std::log2(static_cast<double>(MAG_MAN(a)));
}

double log_upper(const acb_struct* z) {
  Magnitude bound;
  acb_get_mag(bound, z);
  return log_of(bound);
}

double log_lower(const acb_struct* z) {
  Magnitude bound;
  acb_get_mag_lower(bound, z);
  return log_of(bound);
}

double log_radius(const acb_struct* z) {
  Magnitude bound;
  mag_hypot(bound, arb_radref(&z->real), arb_radref(&z->imag));
  return log_of(bound);
}

ComplexBall rounded_midpoint(const acb_struct* z, double log_unit) {
  const auto unit = static_cast<slong>(std::floor(std::max(log_unit, -0x1p59)));
  const auto round_part = [&](arf_struct* out, const arf_struct* x) {
    const slong bits = part_exponent(x) - unit;
    if (bits > 0) arf_set_round(out, x, bits, ARF_RND_NEAR);
  };
  ComplexBall point;
  round_part(arb_midref(&point->real), arb_midref(&z->real));
  round_part(arb_midref(&point->imag), arb_midref(&z->imag));
  return point;
}

void widen(acb_struct* z, double log_error, bool real) {
  if (log_error == -infinity) return;
  const auto exponent = static_cast<slong>(std::ceil(log_error));
  arb_add_error_2exp_si(&z->real, exponent);
  if (!real) arb_add_error_2exp_si(&z->imag, exponent);
}

}  // namespace truncres::curves
