#include "curves/finite/field_roots.hpp"

#include <map>

#include "curves/finite/recurrence.hpp"
#include "curves/finite/squaring.hpp"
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

TEST_CASE("powers by kept transforms agree with products and divisions") {
  in_finite_fields([](const FiniteField& field, auto& random) {
    detail::Ring& ring = field.ring();
    for (const std::size_t degree : {2, 3, 15, 16, 17, 23, 24, 32, 33, 64, 100}) {
      const Vector f = random_monic(field, degree, random);
      Vector base = random_monic(field, 1, random);
      for (const unsigned exponent : {0U, 1U, 77U, 1024U, 6003U}) {
        if (exponent > 1000) base[0].clear();
        Vector expected = ring.scalar(1);
        for (unsigned bit = std::bit_floor(exponent); bit > 0; bit /= 2) {
          expected = multiply(ring, expected, expected);
          if ((exponent & bit) != 0) expected = multiply(ring, expected, base);
          expected = divide(ring, expected, f).remainder;
        }
        INFO("degree ", degree, ", exponent ", exponent);
        CHECK(words_in(curves::finite::Squaring(ring, f).power_of_linear(base[0], exponent)) ==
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
      for (const Factor& factor : truncres::factor(field.polynomial_in_x(f)).list) {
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
