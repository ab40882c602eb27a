#include "poly/dense/gcd.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the extended gcd and its resultant") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t most = seed % 17 == 0 ? 600 : 40;
    const ZZ_pX common = seed % 2 == 0 ? ZZ_pX(1) : t.draw(8);
    const ZZ_pX a = t.draw(most) * common;
    const ZZ_pX b = t.draw(most) * common;
    if (a == 0) continue;
    const Gcd found = extended_gcd(*t.ring, t.ours(a), t.ours(b));
    const ZZ_pX gcd = GCD(a, b);
    CHECK(t.theirs(found.gcd) == gcd);
    CHECK(t.theirs(found.cofactors.u) * a + t.theirs(found.cofactors.v) * b == gcd);
    if (deg(a) > deg(gcd)) CHECK(deg(t.theirs(found.cofactors.v)) < deg(a) - deg(gcd));
    if (b != 0) CHECK(t.theirs(found.resultant) == NTL::resultant(a / gcd, b / gcd));
  }
}

}  // namespace
}  // namespace truncres::testing
