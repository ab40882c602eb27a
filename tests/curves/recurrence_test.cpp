#include "curves/finite/recurrence.hpp"

#include "finite_samples.hpp"

namespace truncres::samples {
namespace {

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
