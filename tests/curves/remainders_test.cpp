#include "curves/finite/remainders.hpp"

#include "finite_samples.hpp"

namespace truncres::samples {
namespace {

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

}  // namespace
}  // namespace truncres::samples
