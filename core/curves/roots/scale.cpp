#include "curves/roots/scale.hpp"

namespace truncres::curves {
namespace {

static_assert(FLINT_BITS == 64);

constexpr slong exponent_of_zero = -(slong{1} << 60);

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

double log_hypotenuse(const mag_struct* a, const mag_struct* b) {
  if (mag_is_special(a) != 0 || mag_is_special(b) != 0) return std::max(log_of(a), log_of(b));
  if (MAG_EXP(a) < MAG_EXP(b)) std::swap(a, b);
  const double scale = two_to(std::max<slong>(MAG_EXP(b) - MAG_EXP(a), -100));
  const Complex legs{static_cast<double>(MAG_MAN(a)), static_cast<double>(MAG_MAN(b)) * scale};
  return WideComplex{legs, static_cast<double>(MAG_EXP(a) - MAG_BITS)}.log_modulus();
}

double log_hypotenuse(const acb_struct* z, void (*bound)(mag_struct*, const arb_struct*)) {
  Magnitude re;
  Magnitude im;
  bound(re, &z->real);
  bound(im, &z->imag);
  return log_hypotenuse(re, im);
}

}  // namespace

Complex rounded(Complex z, double grain) {
  if (!(grain > 0x1p-900)) return z;
  const slong e = exponent_of(grain) - 1;
  z *= two_to(-e);
  return Complex{std::rint(z.real()), std::rint(z.imag())} * two_to(e);
}

Complex WideComplex::in_units(double unit) const {
  const WideComplex z = normalised();
  const double shift = std::min(z.exponent - unit, log_widest);
  return shift < -log_widest ? 0 : z.mantissa * two_to(static_cast<slong>(shift));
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

double log_upper(const acb_struct* z) { return log_hypotenuse(z, arb_get_mag); }
double log_lower(const acb_struct* z) { return log_hypotenuse(z, arb_get_mag_lower); }

double log_radius(const acb_struct* z) {
  return log_hypotenuse(arb_radref(&z->real), arb_radref(&z->imag));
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
