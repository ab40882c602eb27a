#include "curves/finite/field_roots.hpp"

#include <map>

#include "curves/factor/by_flint.hpp"
#include "curves/factor/extension_factors.hpp"
#include "curves/finite/composition.hpp"
#include "curves/finite/field_factors.hpp"
#include "curves/finite/recurrence.hpp"
#include "poly/dense/univariate.hpp"
#include "sample_fields.hpp"

namespace truncres::samples {
namespace {

using curves::finite::FiniteField;
using detail::Vector;
using detail::View;

std::vector<detail::Word> words_in(View a) {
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

Vector random_monic(const FiniteField& field, std::size_t degree, curves::finite::Random& random) {
  Vector f = field.ring().uninitialised(degree + 1);
  field.randomise(f, random);
  field.ring().set_integer(f[degree], 1);
  return f;
}

/// By FLINT, or by a norm.
std::vector<Factor> by_other_means(const AlgebraPolynomial& f) {
  using namespace curves::factoring;
  if (f.degree_x() == 0) return {};
  return flint_covers(f.algebra()) ? flint_factors(f, Depth::irreducible)
                                   : extension_factors(f, Depth::irreducible, {});
}

TEST_CASE("compositions agree with Horner's rule") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    for (const std::size_t degree : {2, 3, 16, 17, ring.width() == 1 ? 270 : 40}) {
      curves::finite::Remainders remainders(ring, random_monic(field, degree, random));
      const Vector g = random_monic(field, degree - 1, random);
      const Vector h = random_monic(field, degree - 1, random);
      Vector expected = ring.zeros(degree);
      for (std::size_t i = degree; i-- > 0;) {
        remainders.multiply(expected, h);
        add_onto(ring, expected, g[i]);
      }
      for (const std::size_t uses : {1, 1000}) {
        CHECK(words_in(curves::finite::Composition(remainders, h, uses)(g)) == words_in(expected));
      }
    }
  });
}

TEST_CASE("the factors in one name over a finite field are FLINT's") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    // Many random factors of one degree, or a dense polynomial, or x^n - 1.
    for (const auto& [count, degree] : {std::pair{1, 2},
                                        {9, 1},
                                        {6, 2},
                                        {8, 3},
                                        {3, 7},
                                        {1, ring.width() == 1 ? 90 : 20},
                                        {0, 13},
                                        {0, 35}}) {
      Vector f = ring.copy(ring.scalar(1), degree + 1);
      if (count == 0) ring.negate(f[degree], f[0]);
      for (int i = 0; i < count; ++i) f = multiply(ring, f, random_monic(field, degree, random));
      const AlgebraPolynomial p = field.polynomial_in_x(f);
      const std::vector<Factor> expected = by_other_means(p);
      const Factors found = factor(p);
      CHECK(found.list.size() == expected.size());
      for (const Factor& each : expected) {
        const auto same = std::ranges::find(found.list, each.polynomial, &Factor::polynomial);
        REQUIRE(same != found.list.end());
        CHECK(same->exponent == each.exponent);
      }
    }
  });
}

TEST_CASE("powers by kept transforms agree with products and divisions") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    for (const std::size_t degree : {2, 3, 15, 16, 17, 23, 24, 32, 33, 64, 100}) {
      const Vector f = random_monic(field, degree, random);
      for (const unsigned exponent : {0U, 1U, 45U, 77U, 79U, 1024U, 6003U}) {
        Vector base = random_monic(field, exponent == 45 ? degree - 1 : 1, random);
        if (exponent == 79) field.randomise(base, random);
        if (exponent > 1000) base[0].clear();
        Vector expected = ring.scalar(1);
        for (unsigned bit = std::bit_floor(exponent); bit > 0; bit /= 2) {
          expected = multiply(ring, expected, expected);
          if ((exponent & bit) != 0) expected = multiply(ring, expected, base);
          expected = divide(ring, expected, f).remainder;
        }
        INFO("degree ", degree, ", exponent ", exponent);
        CHECK(words_in(curves::finite::Remainders(ring, f).power(base, exponent)) ==
              words_in(expected));
      }
    }
  });
}

TEST_CASE("the roots in a finite field are its linear factors") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    for (const std::size_t planted : {0, 1, 2, 12}) {
      Vector f = random_monic(field, planted % 2 == 0 ? 5 : 0, random);
      std::map<Coordinates, std::size_t> expected;
      for (const Factor& factor : by_other_means(field.polynomial_in_x(f))) {
        if (factor.polynomial.degree_x() > 1) continue;
        Vector root = ring.copy(field.rows(factor.polynomial).rows[0], 1);
        ring.negate(root, root);
        expected[field.coordinates(root)] = factor.exponent;
      }
      for (std::size_t i = 0; i < planted; ++i) {
        Vector linear = random_monic(field, 1, random);
        if (i == 3) linear[0].clear();
        const std::size_t exponent = i % 3 == 0 ? 1 + random() % 9 : 1;
        for (std::size_t e = 0; e < exponent; ++e) f = multiply(ring, f, linear);
        ring.negate(linear, linear);
        expected[field.coordinates(linear)] += exponent;
      }
      std::map<Coordinates, std::size_t> found;
      for (const auto& root : field_roots(field, f, random)) {
        CHECK(found.emplace(field.coordinates(root.value), root.multiplicity).second);
      }
      CHECK(found == expected);
    }
  });
}

TEST_CASE("the series of 1/F has the recurrence F") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    for (const std::size_t degree : {1, 2, 7, 40}) {
      const Vector f = random_monic(field, degree, random);
      Vector sequence = ring.zeros(2 * degree);
      sequence.from(degree - 1).assign(invert_series(ring, reversed(ring, f), degree + 1));
      CHECK(words_in(curves::finite::least_recurrence(ring, sequence)) == words_in(f));
    }
    CHECK(curves::finite::least_recurrence(ring, ring.zeros(6)).size() == 1);
  });
}

}  // namespace
}  // namespace truncres::samples
