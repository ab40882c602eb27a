#include "poly/dense/taylor_shift.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the Taylor shift") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const ZZ_pX a = t.draw(250);
    const NTL::ZZ_p point = NTL::random_ZZ_p();
    const auto terms = static_cast<long>(t.between(1, 250));
    ZZ_pX expected;
    for (long i = deg(a); i >= 0; --i) expected = (expected << 1) + expected * point + a[i];
    TaylorShift shift(*t.ring, t.ring->copy(t.ours(ZZ_pX(point)), 1), terms);
    CHECK(t.theirs(shift(t.ours(a))) == trunc(expected, terms));
  }
}

}  // namespace
}  // namespace truncres::testing
