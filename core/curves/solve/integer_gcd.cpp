#include "curves/solve/integer_gcd.hpp"

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "kernel/primes.hpp"
#include "poly/dense/gcd.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::curves {
namespace {

detail::Vector residues_of(const IntegerPolynomial& a, const detail::Ring& field, ulong prime) {
  detail::Vector image = field.uninitialised(static_cast<std::size_t>(a->length));
  for (slong i = 0; i < a->length; ++i) image.words()[i] = fmpz_fdiv_ui(a->coeffs + i, prime);
  return image;
}

/// Monic. Without cofactors, Euclid's algorithm beats the half-gcd up to a high degree.
detail::Vector gcd_of_images(detail::Ring& field, detail::Vector a, detail::Vector b) {
  constexpr std::size_t most_for_euclid = 4000;
  if (std::max(a.size(), b.size()) > most_for_euclid) return detail::extended_gcd(field, a, b).gcd;
  field.context().checkpoint();
  detail::Vector inverse = field.uninitialised(1);
  detail::Vector factor = field.uninitialised(1);
  for (; !b.empty(); std::swap(a, b)) {
    field.invert(inverse, b.back());
    for (; a.size() >= b.size(); a.trim()) {
      field.scale(factor, a.back(), inverse);
      field.negate(factor, factor);
      field.add_scaled(a.from(a.size() - b.size()), b, factor);
    }
  }
  field.scale(a, a, inverse);
  return a;
}

/// Collects the images of an integer polynomial.
class Lifting {
 public:
  void add(detail::View image, ulong prime) {
    nmod_poly_struct residues{const_cast<ulong*>(image.words()), 0, std::ssize(image), {}};
    nmod_init(&residues.mod, prime);
    if (fmpz_is_zero(modulus_)) {
      fmpz_poly_set_nmod_poly(value_, &residues);
      fmpz_set_ui(modulus_, prime);
    } else {
      fmpz_poly_CRT_ui(value_, value_, modulus_, &residues, 1);
      fmpz_mul_ui(modulus_, modulus_, prime);
    }
  }

  /// Its primitive part, if the coefficients are too far below the modulus to be chance.
  [[nodiscard]] std::optional<IntegerPolynomial> guess() const {
    constexpr slong margin = 12;
    if (std::cmp_greater(std::abs(fmpz_poly_max_bits(value_)) + margin, fmpz_bits(modulus_))) {
      return std::nullopt;
    }
    IntegerPolynomial primitive;
    fmpz_poly_primitive_part(primitive, value_);
    return primitive;
  }

 private:
  IntegerPolynomial value_;
  Integer modulus_;
};

IntegerPolynomial integer_derivative(const IntegerPolynomial& a) {
  IntegerPolynomial result;
  fmpz_poly_derivative(result, a);
  return result;
}

}  // namespace

IntegerCofactors integer_cofactors(IntegerPolynomial a, IntegerPolynomial b,
                                   detail::Context& context) {
  IntegerCofactors result;
  const auto divides_both = [&](IntegerPolynomial divisor) {
    context.checkpoint();
    result.gcd = std::move(divisor);
    return fmpz_poly_divides(result.a, a, result.gcd) != 0 &&
           fmpz_poly_divides(result.b, b, result.gcd) != 0;
  };
  const auto is_multiple_of = [&](const IntegerPolynomial& operand) {
    IntegerPolynomial primitive;
    fmpz_poly_primitive_part(primitive, operand);
    return divides_both(std::move(primitive));
  };
  if (a->length == 0 || b->length == 0) {
    is_multiple_of(a->length == 0 ? b : a);
    return result;
  }

  // An image that keeps both degrees has a gcd of at least the true degree. So a common divisor of
  // that degree is the gcd. Its leading coefficient divides `lead`.
  Integer lead;
  Lifting lifting;
  std::size_t least_length = SIZE_MAX;
  for (auto primes = detail::TransformPrimes::for_rationals();;) {
    const ulong prime = primes.next();
    const auto field = detail::make_word_ring(context, prime);
    detail::Vector first = residues_of(a, *field, prime);
    detail::Vector second = residues_of(b, *field, prime);
    if (first.back().is_zero() || second.back().is_zero()) continue;
    detail::Vector image = gcd_of_images(*field, std::move(first), std::move(second));
    if (image.size() == 1) {
      fmpz_poly_one(result.gcd);
      return {std::move(result.gcd), std::move(a), std::move(b)};
    }
    if (image.size() > least_length) continue;
    if (image.size() < least_length) {
      least_length = image.size();
      if (std::cmp_equal(least_length, a->length) && is_multiple_of(a)) return result;
      if (std::cmp_equal(least_length, b->length) && is_multiple_of(b)) return result;
      lifting = {};
      fmpz_gcd(lead, a->coeffs + a->length - 1, b->coeffs + b->length - 1);
    }
    field->scale(image, image, field->scalar(fmpz_fdiv_ui(lead, prime)));
    lifting.add(image, prime);
    if (auto guess = lifting.guess(); guess && divides_both(std::move(*guess))) return result;
  }
}

std::vector<IntegerPolynomial> factors_by_exponent(IntegerPolynomial a, detail::Context& context) {
  IntegerPolynomial slope = integer_derivative(a);
  IntegerCofactors split = integer_cofactors(std::move(a), std::move(slope), context);
  std::vector<IntegerPolynomial> factors;
  if (split.gcd->length == 1) {
    factors.push_back(std::move(split.a));
    return factors;
  }
  // Tangents and nodes give no exponent above 2, and then this gcd is a mere division.
  if (split.gcd->length <= split.a->length) {
    IntegerCofactors twice = integer_cofactors(split.a, split.gcd, context);
    if (twice.b->length == 1) {
      factors.push_back(std::move(twice.a));
      factors.push_back(std::move(twice.gcd));
      return factors;
    }
  }
  // Yun's algorithm.
  while (split.a->length > 1) {
    fmpz_poly_sub(split.b, split.b, integer_derivative(split.a));
    split = integer_cofactors(std::move(split.a), std::move(split.b), context);
    factors.push_back(std::move(split.gcd));
  }
  return factors;
}

}  // namespace truncres::curves
