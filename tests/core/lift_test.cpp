#include "method/series/lift.hpp"

#include "poly/dense/univariate.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a series is recovered from its logarithmic derivative, also past the characteristic") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t terms = t.between(2, 130);
    const Lift lift(*t.ring, terms);
    CHECK((lift.digits() > 1) == (t.prime < terms));
    const Vector series = t.ring->copy(t.ours((t.draw(terms - 1) << 1) + 1), terms);
    Ring& ring = lift.ring();
    const Vector ratio = multiply_series(ring, derivative(ring, series),
                                         invert_series(ring, series, terms), terms - 1);
    CHECK(t.theirs(lift.integrate(ratio)) == t.theirs(series));
  }
}

TEST_CASE("a Bezout identity is lifted from the field to the ring") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const Vector f = t.ours(t.draw(9) + ZZ_pX(NTL::INIT_MONO, 9));
    const Vector g = t.ours(t.draw(12));
    Gcd found = extended_gcd(*t.ring, f, g);
    if (found.gcd.size() > 1) continue;
    const Lift lift(*t.ring, t.between(1, 3000));
    const Bezout one = lift.bezout(f, g, std::move(found.cofactors));
    Vector sum = multiply_series(lift.ring(), one.u, f, 30);
    add_onto(lift.ring(), sum, multiply(lift.ring(), one.v, g));
    CHECK(sum.trimmed().size() == 1);
    CHECK(to_integer(sum[0]) == 1);
  }
}

}  // namespace
}  // namespace truncres::testing
