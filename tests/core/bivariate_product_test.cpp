#include "poly/dense/bivariate_product.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("bivariate products") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const auto draw = [&] {
      const std::size_t columns = t.between(0, 60);
      return t.draw_bivariate(columns, t.between(1, t.packing / 2));
    };
    const Bivariate a = draw();
    const Bivariate b = draw();
    const auto precision = static_cast<long>(t.between(1, 100));
    CHECK(t.packed(multiply(*t.ring, a, b, precision)) ==
          trunc(t.packed(a) * t.packed(b), precision * t.packing));
  }
}

}  // namespace
}  // namespace truncres::testing
