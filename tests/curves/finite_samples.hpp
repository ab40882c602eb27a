// Polynomials in one name over the finite sample fields, as the core's arrays.
#pragma once

#include "curves/factor/by_flint.hpp"
#include "curves/factor/extension_factors.hpp"
#include "curves/finite/finite_field.hpp"
#include "poly/dense/univariate.hpp"
#include "sample_fields.hpp"

namespace truncres::samples {

using curves::finite::FiniteField;
using detail::Vector;
using detail::View;

inline std::vector<detail::Word> words_in(View a) {
  a = a.trimmed();
  return {a.words(), a.words() + a.size() * a.width()};
}

template <class Check>
void in_finite_fields(const Check& check) {
  for (const SampleField& sample : finite_samples()) {
    INFO(sample.characteristic, " ", sample.extension);
    const Control control;
    detail::Context context(control);
    curves::finite::Random random(1);
    check(FiniteField(context, sample.algebra()), random);
  }
}

inline Vector random_monic(const FiniteField& field, std::size_t degree,
                           curves::finite::Random& random) {
  Vector f = field.ring().uninitialised(degree + 1);
  field.randomise(f, random);
  field.ring().set_integer(f[degree], 1);
  return f;
}

/// By FLINT, or by a norm.
inline std::vector<Factor> by_other_means(const AlgebraPolynomial& f) {
  using namespace curves::factoring;
  if (f.degree_x() == 0) return {};
  return flint_covers(f.algebra()) ? flint_factors(f, Depth::irreducible)
                                   : extension_factors(f, Depth::irreducible, {});
}

}  // namespace truncres::samples
