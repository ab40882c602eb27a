#include "poly/dense/elementwise.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("powers, progressions, products and inverses of each element") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t count = t.between(1, 200);
    const Vector a = t.ring->copy(t.ours(t.draw(count)), count);
    const Vector b = t.ring->copy(t.ours(t.draw(count)), count);
    const auto at = [&](View list, std::size_t i) { return ConstTerm(t.theirs(list[i])); };
    Vector products = t.ring->uninitialised(count);
    t.ring->multiply_each(products, a, b);
    Vector running = t.ring->uninitialised(count);
    t.ring->running_products(running, a);
    const Vector powers = progression(*t.ring, a[0], b[0], count);
    Vector inverses = t.ring->copy(a);
    for (std::size_t i = 0; i < count; ++i) {
      if (a[i].is_zero()) t.ring->set_integer(inverses[i], 1);
    }
    invert_each(*t.ring, inverses);

    NTL::ZZ_p product(1);
    for (std::size_t i = 0; i < count; ++i) {
      CHECK(at(products, i) == at(a, i) * at(b, i));
      CHECK(at(running, i) == (product *= at(a, i)));
      CHECK(at(powers, i) == at(a, 0) * NTL::power(at(b, 0), static_cast<long>(i)));
      if (!a[i].is_zero()) CHECK(at(inverses, i) * at(a, i) == 1);
    }
    CHECK(t.theirs(power(*t.ring, b[0], count)) == NTL::power(at(b, 0), static_cast<long>(count)));
  }
}

}  // namespace
}  // namespace truncres::testing
