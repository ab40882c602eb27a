#include "curves/finite/field_roots.hpp"

#include <map>

#include "finite_samples.hpp"

namespace truncres::samples {
namespace {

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

}  // namespace
}  // namespace truncres::samples
