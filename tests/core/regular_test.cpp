#include "method/series/regular.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a resultant that does not vanish at x = 0 is the determinant") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const Bivariate p = t.draw_monic(5, t.between(1, 6));
    Bivariate q = t.draw_bivariate(5, t.between(2, 7));
    q.column(4)[q.degree()].assign(t.ring->scalar(1));
    Gcd at_zero = extended_gcd(*t.ring, p.column(0), q.column(0));
    if (at_zero.gcd.size() > 1) continue;
    const auto terms = static_cast<long>(t.between(1, 50));
    CHECK(t.theirs(regular_resultant(*t.ring, p, q, std::move(at_zero), terms)) ==
          trunc(t.determinant(p, q), terms));
  }
}

}  // namespace
}  // namespace truncres::testing
