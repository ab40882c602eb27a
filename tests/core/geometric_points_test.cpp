#include "method/evaluation/geometric_points.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("interpolation undoes evaluation, up to all the units of a field") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t most = t.prime < 300 ? t.prime.get_ui() - 1 : 300;
    const std::size_t count = seed % 2 == 0 ? most : t.between(1, most);
    const GeometricPoints points(*t.ring, count);
    const ZZ_pX a = t.draw(count);
    ZZ_pX values;
    for (long i = 0; std::cmp_less(i, count); ++i)
      SetCoeff(values, i, eval(a, ConstTerm(t.theirs(points.padded()[i]))));
    CHECK(t.theirs(points.interpolate(t.ring->copy(t.ours(values), count))) == a);
  }
}

}  // namespace
}  // namespace truncres::testing
