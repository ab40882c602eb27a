#include "curves/solve/embedding.hpp"

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "curves/roots/values.hpp"

namespace truncres::curves {
namespace {

/// Keeps the candidates whose score may be the highest, once they are one or have `most_bits`.
template <class Score>
void keep_best(std::vector<std::size_t>& candidates, Roots& roots, slong most_bits,
               detail::Context& context, const Score& score) {
  for (slong bits = 64; candidates.size() > 1 && bits < 2 * most_bits; bits *= 2) {
    roots.refine(candidates, bits, context);
    RealBall best = score(roots[candidates[0]], bits);
    for (const std::size_t i : candidates) arb_max(best, best, score(roots[i], bits), bits);
    std::erase_if(candidates, [&](std::size_t i) { return arb_lt(score(roots[i], bits), best); });
  }
}

auto part_score(bool imaginary) {
  return [imaginary](const ComplexBall& root, slong /*bits*/) {
    RealBall part;
    arb_set(part, imaginary ? &root->imag : &root->real);
    return part;
  };
}

auto nearness_score(const ComplexRational& near) {
  return [&near](const ComplexBall& root, slong bits) {
    ComplexBall difference;
    arb_set_fmpq(&difference->real, to_rational(near.real), bits);
    arb_set_fmpq(&difference->imag, to_rational(near.imaginary), bits);
    acb_sub(difference, difference, root, bits);
    RealBall score;
    acb_abs(score, difference, bits);
    arb_neg(score, score);
    return score;
  };
}

slong length_in_bits(const mpq_class& value) {
  return static_cast<slong>(fmpq_height_bits(to_rational(value)));
}

}  // namespace

Embedding::Embedding(const Algebra& algebra, const std::optional<ComplexRational>& near,
                     detail::Context& context) {
  if (!algebra.has_generator()) return;
  RationalPolynomial minimal;
  slong exponent = 0;
  for (const mpq_class& coefficient : algebra.minimal_polynomial()) {
    fmpq_poly_set_coeff_fmpq(minimal, exponent++, to_rational(coefficient));
  }
  IntegerPolynomial integral;
  fmpq_poly_get_numerator(integral, minimal);
  Roots& roots = roots_.emplace(integral, Wanted::complex, 64, context);

  // Scores that agree to this many bits count as equal. No proof rests on that: the answer names
  // the root that was taken.
  const slong tie = 256 + 4 * exponent * std::abs(fmpz_poly_max_bits(integral));
  std::vector<std::size_t> candidates(roots.size());
  std::iota(candidates.begin(), candidates.end(), 0);
  if (near) {
    const slong given = length_in_bits(near->real) + length_in_bits(near->imaginary);
    keep_best(candidates, roots, tie + 2 * given, context, nearness_score(*near));
    if (candidates.size() > 1) {
      throw InvalidInput(
          "the embedding is equally near to two roots of the extension: give a number that is "
          "nearer to one of them");
    }
  } else if (roots.real_count() > 0) {
    candidates = {roots.real_count() - 1};
  } else {
    keep_best(candidates, roots, tie, context, part_score(true));
    keep_best(candidates, roots, tie, context, part_score(false));
  }
  chosen_ = candidates[0];
}

const ComplexBall& Embedding::generator(slong bits, detail::Context& context) {
  Roots& roots = roots_.value();  // NOLINT(bugprone-unchecked-optional-access)
  roots.refine({&chosen_, 1}, bits, context);
  return roots[chosen_];
}

ComplexBall Embedding::coefficient(const FieldPolynomial& a, slong exponent, slong bits,
                                   detail::Context& context) {
  for (slong working = bits + 8;; working *= 2) {
    ComplexBall sum;
    RealBall term;
    for (std::size_t i = a.parts().size(); i-- > 0;) {
      if (const RationalPolynomial& part = a.parts()[i]; exponent < part->length) {
        arb_fmpz_div_fmpz(term, part->coeffs + exponent, part->den, working);
        acb_add_arb(sum, sum, term, working);
      }
      if (i > 0 && acb_is_zero(sum) == 0) acb_mul(sum, sum, generator(working, context), working);
    }
    if (acb_rel_accuracy_bits(sum) >= bits) return sum;
    context.checkpoint();
  }
}

std::vector<ComplexBall> Embedding::values(const FieldPolynomial& a,
                                           std::span<const ComplexBall> at, slong bits,
                                           detail::Context& context) {
  const slong working = bits + 64;
  std::vector<ComplexBall> sums(at.size());
  IntegerPolynomial numerator;
  for (std::size_t i = a.is_rational() ? 1 : a.parts().size(); i-- > 0;) {
    const RationalPolynomial& part = a.parts()[i];
    if (part->length > 0) {
      fmpq_poly_get_numerator(numerator, part);
      std::vector<ComplexBall> terms = values_at(numerator, at, bits, context);
      if (a.is_rational() && fmpz_is_one(part->den)) return terms;
      for (std::size_t j = 0; j < at.size(); ++j) {
        acb_div_fmpz(terms[j], terms[j], part->den, working);
        acb_add(sums[j], sums[j], terms[j], working);
      }
    }
    if (i == 0) break;
    const ComplexBall& root = generator(working, context);
    for (ComplexBall& sum : sums) acb_mul(sum, sum, root, working);
  }
  return sums;
}

Roots Embedding::roots(const FieldPolynomial& a, Wanted wanted, slong bits,
                       detail::Context& context) {
  if (a.is_rational()) return {integer_multiple(a), wanted, bits, context};
  const auto coefficients = [this, &a, &context](slong precision) {
    BallPolynomial result;
    for (slong i = a.degree(); i >= 0; --i) {
      acb_poly_set_coeff_acb(result, i, coefficient(a, i, precision, context));
    }
    return result;
  };
  return {Approximable{coefficients, is_real()}, wanted, bits, context};
}

}  // namespace truncres::curves
