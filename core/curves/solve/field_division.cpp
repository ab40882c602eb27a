#include "curves/solve/field_division.hpp"

#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/roots/rational_roots.hpp"
#include "curves/solve/integer_gcd.hpp"
#include "curves/solve/reduction.hpp"

namespace truncres::curves {
namespace {

FieldPolynomial from_integers(const Algebra& algebra, const fmpz_poly_struct* a) {
  std::vector<RationalPolynomial> parts(algebra.degree());
  fmpq_poly_set_fmpz_poly(parts[0], a);
  return {algebra, std::move(parts)};
}

FieldPolynomial from_public(const AlgebraPolynomial& a) {
  return polynomial_in_x(a.algebra(), a.terms());
}

IntegerPolynomial primitive_multiple(const FieldPolynomial& a) {
  IntegerPolynomial result = integer_multiple(a);
  fmpz_poly_primitive_part(result, result);
  return result;
}

/// Leaves the remainder in `a`, and returns the quotient.
FieldPolynomial divide_in_place(FieldPolynomial& a, const FieldPolynomial& b,
                                detail::Context& context) {
  const Algebra& algebra = a.algebra();
  if (b.is_rational()) {
    std::vector<RationalPolynomial> quotient(algebra.degree());
    std::vector<RationalPolynomial> rest(algebra.degree());
    for (std::size_t i = 0; i < rest.size(); ++i) {
      fmpq_poly_divrem(quotient[i], rest[i], a.parts()[i], b.parts()[0]);
    }
    a = {algebra, std::move(rest)};
    return {algebra, std::move(quotient)};
  }
  const FieldPolynomial scale = reciprocal(b.leading());
  FieldPolynomial quotient(algebra);
  while (a.degree() >= b.degree()) {
    context.checkpoint();
    const FieldPolynomial term =
        a.leading() * scale * FieldPolynomial::power(algebra, a.degree() - b.degree());
    quotient = quotient + term;
    a = a - term * b;
  }
  return quotient;
}

std::vector<FieldPolynomial> field_roots(const FieldPolynomial& a, detail::Context& context) {
  if (a.is_constant()) return {};
  if (a.degree() == 1) return {only_root(a)};
  std::vector<FieldPolynomial> found;
  if (a.algebra().degree() == 1) {
    for (const Rational& root : rational_roots(integer_multiple(a), context)) {
      found.emplace_back(a.algebra(), Coordinates{to_mpq(root)});
    }
  } else if (!has_plainly_no_root(a, context)) {
    for (const FieldPolynomial& factor : irreducible_split(a, context)) {
      if (factor.degree() == 1) found.push_back(only_root(factor));
    }
  }
  return found;
}

}  // namespace

FieldPolynomial common_divisor(const FieldPolynomial& a, const FieldPolynomial& b,
                               detail::Context& context) {
  context.checkpoint();
  if (a.is_zero() || b.is_zero()) return a.is_zero() ? b : a;
  if (a.is_constant() || b.is_constant()) return FieldPolynomial::power(a.algebra(), 0);
  if (!a.is_rational() || !b.is_rational()) {
    return from_public(cofactors(joined(a), joined(b), context.control()).gcd);
  }
  return from_integers(a.algebra(),
                       integer_cofactors(integer_multiple(a), integer_multiple(b), context).gcd);
}

FieldPolynomial cofactor(const FieldPolynomial& a, const FieldPolynomial& b,
                         detail::Context& context) {
  if (b.is_constant()) return a;
  if (a.degree() == b.degree()) return FieldPolynomial::power(a.algebra(), 0);
  if (!a.is_rational() || !b.is_rational()) {
    FieldPolynomial rest = a;
    return divide_in_place(rest, b, context);
  }
  IntegerPolynomial result;
  fmpz_poly_div(result, integer_multiple(a), primitive_multiple(b));
  return from_integers(a.algebra(), result);
}

FieldPolynomial take_common_roots(FieldPolynomial& a, const FieldPolynomial& b,
                                  detail::Context& context) {
  FieldPolynomial common = common_divisor(a, b, context);
  if (!common.is_constant()) a = cofactor(a, common, context);
  return common;
}

std::vector<FieldPolynomial> take_field_roots(FieldPolynomial& a, detail::Context& context) {
  std::vector<FieldPolynomial> found = field_roots(a, context);
  const FieldPolynomial t = FieldPolynomial::power(a.algebra(), 1);
  if (std::ssize(found) == a.degree()) {
    a = FieldPolynomial::power(a.algebra(), 0);
  } else if (!found.empty()) {
    FieldPolynomial product = FieldPolynomial::power(a.algebra(), 0);
    for (const FieldPolynomial& root : found) product = product * (t - root);
    a = cofactor(a, product, context);
  }
  return found;
}

FieldPolynomial only_root(const FieldPolynomial& linear) {
  if (linear.is_rational()) {
    const fmpz* coefficients = linear.parts()[0]->coeffs;
    Rational root;
    fmpq_set_fmpz_frac(root, coefficients, coefficients + 1);
    fmpq_neg(root, root);
    std::vector<RationalPolynomial> parts(linear.parts().size());
    fmpq_poly_set_fmpq(parts[0], root);
    return {linear.algebra(), std::move(parts)};
  }
  return -1 * FieldPolynomial(linear.algebra(), linear.coefficient(0)) *
         reciprocal(linear.leading());
}

std::vector<SquareFreePart> square_free_split(const FieldPolynomial& a, detail::Context& context) {
  context.checkpoint();
  std::vector<SquareFreePart> parts;
  if (a.is_constant()) return parts;
  if (!a.is_rational()) {
    // This spares it being made monic, which multiplies its length by the degree of the field.
    if (is_plainly_square_free(a, context)) return {{a, 1}};
    for (const Factor& part : square_free_parts(joined(a), context.control()).list) {
      parts.push_back({from_public(part.polynomial), part.exponent});
    }
    return parts;
  }

  // The root 0 is taken out first: sparse curves give it a huge multiplicity.
  IntegerPolynomial rest = integer_multiple(a);
  slong valuation = 0;
  while (fmpz_is_zero(rest->coeffs + valuation)) ++valuation;
  if (valuation > 0) {
    fmpz_poly_shift_right(rest, rest, valuation);
    parts.push_back({FieldPolynomial::power(a.algebra(), 1), static_cast<std::size_t>(valuation)});
  }
  if (rest->length == 1) return parts;
  std::size_t exponent = 0;
  for (const IntegerPolynomial& part : factors_by_exponent(std::move(rest), context)) {
    ++exponent;
    if (part->length > 1) parts.push_back({from_integers(a.algebra(), part), exponent});
  }
  return parts;
}

std::vector<FieldPolynomial> irreducible_split(const FieldPolynomial& a, detail::Context& context) {
  std::vector<FieldPolynomial> factors;
  for (const Factor& factor : irreducible_factors(joined(a), context.control()).list) {
    factors.push_back(from_public(factor.polynomial));
  }
  return factors;
}

FieldPolynomial remainder(FieldPolynomial a, const FieldPolynomial& modulus,
                          detail::Context& context) {
  divide_in_place(a, modulus, context);
  return a;
}

FieldPolynomial inverse_modulo(const FieldPolynomial& a, const FieldPolynomial& modulus,
                               detail::Context& context) {
  // Euclid's algorithm, in which each remainder is `a` times its multiplier.
  FieldPolynomial before = modulus;
  FieldPolynomial multiplier_before(a.algebra());
  FieldPolynomial last = remainder(a, modulus, context);
  FieldPolynomial multiplier = FieldPolynomial::power(a.algebra(), 0);
  while (true) {
    const FieldPolynomial scale = reciprocal(last.leading());
    last = scale * last;
    multiplier = scale * multiplier;
    if (last.is_constant()) return multiplier;
    multiplier_before = multiplier_before - divide_in_place(before, last, context) * multiplier;
    std::swap(before, last);
    std::swap(multiplier_before, multiplier);
  }
}

}  // namespace truncres::curves
