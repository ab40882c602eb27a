#include "curves/solve/orbits.hpp"

#include <algorithm>
#include <utility>

#include "curves/solve/field_division.hpp"

namespace truncres::curves {
namespace {

struct Fraction {
  FieldPolynomial numerator;
  FieldPolynomial denominator;
};

/// About the length of the text, in bits.
std::size_t written_length(const FieldPolynomial& a) {
  constexpr std::size_t per_term = 24;
  std::size_t length = 0;
  for (const RationalPolynomial& part : a.parts()) {
    for (slong i = 0; i < part->length; ++i) {
      if (fmpz_is_zero(part->coeffs + i)) continue;
      length += per_term + fmpz_bits(part->coeffs + i) + fmpz_bits(part->den);
    }
  }
  return length;
}

std::size_t written_length(const Fraction& a) {
  return written_length(a.numerator) + written_length(a.denominator);
}

/// With coprime integers throughout, or else the denominator 1.
Fraction tidied(const Fraction& a) {
  if (a.denominator.is_constant() || a.numerator.is_zero()) {
    return {a.numerator * reciprocal(a.denominator.leading()),
            FieldPolynomial::power(a.numerator.algebra(), 0)};
  }
  Rational content;
  Rational part_content;
  for (const FieldPolynomial* side : {&a.numerator, &a.denominator}) {
    for (const RationalPolynomial& part : side->parts()) {
      fmpq_poly_content(part_content, part);
      fmpq_gcd(content, content, part_content);
    }
  }
  const int sign = sgn(a.denominator.coefficient(a.denominator.degree()).back());
  const mpq_class scale = sign / to_mpq(content);
  return {scale * a.numerator, scale * a.denominator};
}

/// Whether to divide by the modulus. Each step of that lengthens the coefficients by those of the
/// modulus, so it pays only for a modulus of low degree, or of short coefficients.
bool is_worth_reducing(const Fraction& given, const FieldPolynomial& modulus) {
  constexpr double always = 1 << 18;
  const slong degree = std::max(given.numerator.degree(), given.denominator.degree());
  const auto growth = static_cast<double>(std::max<slong>(degree - modulus.degree(), 0)) *
                      static_cast<double>(written_length(modulus));
  return growth <= std::max(always, static_cast<double>(written_length(given)));
}

/// Whether to look for the form without a denominator. That is as a rule longer, by about the
/// degree of the points over the rationals, so it is worked out only where that takes little time.
bool is_worth_inverting(const Fraction& reduced, const FieldPolynomial& modulus) {
  constexpr double most_work = 1 << 23;
  const double degree =
      static_cast<double>(modulus.degree()) * static_cast<double>(modulus.algebra().degree());
  return degree * degree * static_cast<double>(written_length(reduced) + written_length(modulus)) <=
         most_work;
}

/// The shortest form found for s as a function of t.
Fraction height_on(const Fibres& orbit, detail::Context& context) {
  const FieldPolynomial& modulus = orbit.lines;
  Fraction best = tidied({-1 * orbit.points[0], orbit.points[1]});
  if (!is_worth_reducing(best, modulus)) return best;
  const auto offer = [&](const Fraction& form) {
    if (written_length(form) <= written_length(best)) best = form;
  };

  const Fraction reduced = tidied(
      {remainder(best.numerator, modulus, context), remainder(best.denominator, modulus, context)});
  offer(reduced);
  if (!reduced.denominator.is_constant() && is_worth_inverting(reduced, modulus)) {
    const FieldPolynomial inverse = inverse_modulo(reduced.denominator, modulus, context);
    offer({remainder(reduced.numerator * inverse, modulus, context),
           FieldPolynomial::power(modulus.algebra(), 0)});
  }
  return best;
}

Quotient to_quotient(const Fraction& a) {
  if (a.denominator.is_constant()) return {joined(a.numerator)};
  return {joined(a.numerator), joined(a.denominator)};
}

Orbit describe(const Fibres& orbit, detail::Context& context) {
  const Algebra& algebra = orbit.lines.algebra();
  const FieldPolynomial t = FieldPolynomial::power(algebra, 1);
  Orbit result{joined(t), {joined(t)}, {joined(t)}, orbit.multiplicity, orbit.at_infinity};
  if (orbit.lines.degree() == 1) {
    const Point point = point_of(orbit);
    result.x = {joined(FieldPolynomial(algebra, point.x))};
    result.y = {joined(FieldPolynomial(algebra, point.y))};
    return result;
  }
  result.polynomial = joined(orbit.lines);
  const Fraction s = height_on(orbit, context);
  (orbit.frame.swapped ? result.x : result.y) = to_quotient(s);
  if (orbit.frame.shear != 0) {
    result.x = to_quotient({t * s.denominator - orbit.frame.shear * s.numerator, s.denominator});
  }
  return result;
}

}  // namespace

std::vector<Orbit> describe_orbits(std::vector<Fibres>& all, detail::Context& context) {
  std::ranges::stable_sort(all, {}, [](const Fibres& orbit) { return orbit.lines.degree(); });
  std::vector<Orbit> orbits;
  for (Fibres& orbit : all) {
    context.checkpoint();
    orbit.orbit = orbits.size();
    orbits.push_back(describe(orbit, context));
  }
  return orbits;
}

}  // namespace truncres::curves
