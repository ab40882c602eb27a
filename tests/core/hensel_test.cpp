#include "poly/dense/hensel.hpp"

#include "poly/dense/univariate.hpp"
#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the lifted factors multiply to the polynomial, whichever way they are corrected") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t s = t.between(1, 5);
    const ZZ_pX factor = t.draw(s) + ZZ_pX(NTL::INIT_MONO, static_cast<long>(s));
    const ZZ_pX cofactor = t.draw(seed % 2 == 0 ? 3 : 25);
    if (GCD(factor, cofactor) != 1) continue;
    // With a spare row, the leading coefficient vanishes at x = 0.
    const std::size_t rows = s + deg(cofactor) + 1 + t.between(0, 1);
    Bivariate p = t.draw_bivariate(t.between(1, 20), rows);
    p.column(0).assign(t.ours(factor * cofactor));
    const std::size_t precision = t.between(1, 40);

    const Split split = hensel_split(*t.ring, p, t.ours(factor), precision);
    CHECK(t.theirs(split.monic.column(0)) == factor);
    CHECK(t.theirs(row(*t.ring, split.monic, s, precision)) == 1);
    CHECK(split.monic.degree() + split.cofactor.degree() == p.degree());
    CHECK(t.agree(t.packed(split.monic) * t.packed(split.cofactor), t.packed(p), precision));
  }
}

TEST_CASE("saturation takes the roots of a divisor with their full multiplicities") {
  for (std::size_t seed = 0; seed < trials(100); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const ZZ_pX divisor = t.draw(3) + ZZ_pX(NTL::INIT_MONO, 3);
    const ZZ_pX a = power(divisor, static_cast<long>(t.between(1, 9))) * t.draw(12);
    if (a == 0) continue;
    CHECK(t.theirs(part_on_roots(*t.ring, t.ours(a), t.ours(divisor))) ==
          GCD(a, power(divisor, deg(a))));
  }
}

}  // namespace
}  // namespace truncres::testing
