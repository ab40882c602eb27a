#include "curves/solve/decimal.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <utility>

namespace truncres::curves {
namespace {

/// At least the decimal exponent of the larger part, as a rule equal to it.
slong guess_exponent(const ComplexBall& ball) {
  Magnitude larger;
  Magnitude other;
  arb_get_mag(larger, &ball->real);
  arb_get_mag(other, &ball->imag);
  mag_max(larger, larger, other);
  const double bits = fmpz_get_d(&larger->exp) - MAG_BITS + std::log2(larger->man);
  return static_cast<slong>(std::floor(bits * std::log10(2.0) + 1e-6));
}

bool is_smaller(const arb_struct* part, const RealBall& bound) {
  RealBall modulus;
  arb_abs(modulus, part);
  return arb_lt(modulus, bound) != 0;
}

/// The integer nearest to a ball, as a number in units of 10^place.
std::optional<Rounded> nearest_units(const arb_struct* ball, slong place, slong precision) {
  Integer nearest;
  arf_get_fmpz(nearest, &ball->mid, ARF_RND_NEAR);
  RealBall error;
  arb_sub_fmpz(error, ball, nearest, precision);
  Magnitude bound;
  arb_get_mag(bound, error);
  if (mag_cmp_2exp_si(bound, -1) >= 0) {
    constexpr slong tie = -24;
    if (mag_cmp_2exp_si(&ball->rad, tie) > 0) return std::nullopt;
    arf_get_fmpz(nearest, &ball->mid, ARF_RND_UP);
  }

  Rounded result{.sign = fmpz_sgn(nearest)};
  if (result.sign == 0) return result;
  fmpz_abs(nearest, nearest);
  result.digits.resize(fmpz_sizeinbase(nearest, 10) + 1);
  fmpz_get_str(result.digits.data(), 10, nearest);
  result.digits.resize(std::strlen(result.digits.c_str()));
  result.exponent = place + std::ssize(result.digits) - 1;
  result.digits.resize(result.digits.find_last_not_of('0') + 1);
  return result;
}

}  // namespace

bool operator<(const Rounded& a, const Rounded& b) {
  if (a.sign != b.sign) return a.sign < b.sign;
  if (a.exponent != b.exponent) return a.sign * a.exponent < a.sign * b.exponent;
  return a.sign > 0 ? a.digits < b.digits : b.digits < a.digits;
}

std::string to_text(const Rounded& number) {
  constexpr slong most_leading_zeros = 6;
  constexpr slong most_whole_digits = 21;
  if (number.sign == 0) return "0";
  const slong count = std::ssize(number.digits);
  const slong whole = number.exponent + 1;
  const bool scientific =
      -whole >= most_leading_zeros || whole > std::max(count, most_whole_digits);

  std::string text = number.sign < 0 ? "-" : "";
  text.reserve(number.digits.size() + 12);
  if (!scientific && whole <= 0) {
    return text.append("0.").append(static_cast<std::size_t>(-whole), '0').append(number.digits);
  }
  const auto point = static_cast<std::size_t>(scientific ? 1 : whole);
  text.append(number.digits, 0, point);
  if (point < number.digits.size()) {
    text.append(".").append(number.digits, point);
  } else {
    text.append(point - number.digits.size(), '0');
  }
  if (scientific) text.append("e").append(std::to_string(number.exponent));
  return text;
}

std::optional<RoundedComplex> rounded(const ComplexBall& ball, std::size_t digits) {
  if (acb_is_zero(ball) != 0) return RoundedComplex{};
  if (acb_rel_accuracy_bits(ball) < 2) return std::nullopt;
  const slong precision = bits_for_digits(digits) + 64;
  RealBall least;
  arb_ui_pow_ui(least, 10, digits - 1, precision);

  ComplexBall scaled;
  RealBall scale;
  for (slong place = guess_exponent(ball) + 1 - static_cast<slong>(digits);; --place) {
    arb_ui_pow_ui(scale, 10, static_cast<ulong>(std::abs(place)), precision);
    (place > 0 ? acb_div_arb : acb_mul_arb)(scaled, ball, scale, precision);
    if (is_smaller(&scaled->real, least) && is_smaller(&scaled->imag, least)) continue;
    std::optional<Rounded> real = nearest_units(&scaled->real, place, precision);
    std::optional<Rounded> imaginary = nearest_units(&scaled->imag, place, precision);
    if (!real || !imaginary) return std::nullopt;
    return RoundedComplex{std::move(*real), std::move(*imaginary)};
  }
}

slong bits_for_digits(std::size_t digits) { return static_cast<slong>(digits * 3322 / 1000) + 5; }

}  // namespace truncres::curves
