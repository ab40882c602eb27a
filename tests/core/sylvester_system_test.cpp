#include "poly/dense/sylvester_system.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the solution satisfies U F + V G = the right-hand side, at x = 0 and beyond") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const std::size_t m = t.between(1, 30);
    const std::size_t n = t.between(1, 30);
    const Bivariate f = t.draw_monic(t.between(1, 40), m);
    const Bivariate g = t.draw_bivariate(t.between(1, 40), t.between(1, n + 1));
    const Gcd gcd = extended_gcd(*t.ring, f.column(0), g.column(0));
    if (gcd.gcd.size() > 1) continue;
    const std::size_t terms = t.between(1, 70);
    const Bivariate rhs = t.draw_bivariate(t.between(0, terms), m + n);

    SylvesterInverse at_zero(*t.ring, f.column(0), g.column(0), n, gcd.cofactors);
    Bivariate u(*t.ring, terms, n);
    Bivariate v(*t.ring, terms, m);
    SylvesterSystem(*t.ring, f, g, n, terms)
        .preimage(at_zero, rhs, terms, [&](std::size_t i, View u_i, View v_i) {
          u.column(i).assign(u_i);
          v.column(i).assign(v_i);
        });
    CHECK(t.agree(t.packed(u) * t.packed(f) + t.packed(v) * t.packed(g), t.packed(rhs), terms));
  }
}

}  // namespace
}  // namespace truncres::testing
