#include "curves/finite/composition.hpp"

#include "finite_samples.hpp"

namespace truncres::samples {
namespace {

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

}  // namespace
}  // namespace truncres::samples
