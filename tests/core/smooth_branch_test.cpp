#include "method/local/smooth_branch.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a smooth branch passes through the origin and lies on the curve") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    Bivariate p = t.draw_bivariate(t.between(1, 30), t.between(2, 30));
    // The branch gets at least this valuation, or is zero if that passes the last column.
    p.set_row(0, t.ring->zeros(seed % 2 == 0 ? 1 : t.between(1, 12)));
    if (p.column(0)[1].is_zero()) t.ring->set_integer(p.column(0)[1], 1);
    const std::size_t precision = t.between(1, 70);

    const Vector branch = smooth_branch(*t.ring, p, precision);
    REQUIRE(branch.size() == precision);
    CHECK(branch[0].is_zero());
    const ZZ_pX r = t.theirs(branch);
    ZZ_pX value;
    for (std::size_t j = p.rows(); j-- > 0;) {
      value = MulTrunc(value, r, static_cast<long>(precision)) +
              t.theirs(row(*t.ring, p, j, precision));
    }
    CHECK(value == 0);
  }
}

}  // namespace
}  // namespace truncres::testing
