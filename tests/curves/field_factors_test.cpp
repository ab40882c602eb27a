#include "curves/finite/field_factors.hpp"

#include <algorithm>

#include "finite_samples.hpp"

namespace truncres::samples {
namespace {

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
      const Factors found = factor(p, {.threads = 2});
      CHECK(found.list.size() == expected.size());
      for (const Factor& each : expected) {
        const auto same = std::ranges::find(found.list, each.polynomial, &Factor::polynomial);
        REQUIRE(same != found.list.end());
        CHECK(same->exponent == each.exponent);
      }
    }
  });
}

}  // namespace
}  // namespace truncres::samples
