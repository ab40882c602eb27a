#include "poly/dense/univariate.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("products, ranges of products, series and division") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    RingTrial t(seed);
    const std::size_t most = seed % 23 == 0 ? 5000 : seed % 3 == 0 ? 300 : 30;
    const ZZ_pX a = t.draw(most);
    const ZZ_pX b = t.draw(most);
    const Vector x = t.ours(a);
    const Vector y = t.ours(b);
    const auto first = static_cast<long>(t.between(0, most));
    const auto count = static_cast<long>(t.between(1, most));

    CHECK(t.theirs(multiply(*t.ring, x, y)) == a * b);
    CHECK(t.theirs(multiply_range(*t.ring, x, y, first, count)) == trunc(a * b >> first, count));
    CHECK(t.theirs(derivative(*t.ring, x)) == diff(a));
    CHECK(t.theirs(power_series(*t.ring, x, 3, count)) == trunc(a * a * a, count));
    if (ConstTerm(a) != 0) CHECK(t.theirs(invert_series(*t.ring, x, count)) == InvTrunc(a, count));
    if (b == 0) continue;
    const Division division = divide(*t.ring, x, y);
    CHECK(t.theirs(division.quotient) == a / b);
    CHECK(t.theirs(division.remainder) == a % b);
  }
}

}  // namespace
}  // namespace truncres::testing
