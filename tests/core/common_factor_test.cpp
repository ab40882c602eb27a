#include "poly/dense/common_factor.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a common factor is found, and passes through the points of infinite multiplicity") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    const auto draw = [&](std::size_t least_degree) {
      Curve a = random_curve(t.random, t.between(least_degree, 2), t.between(1, 3), 20);
      if (t.between(0, 1) == 0) SetCoeff(a[0], 0, 0);
      return a;
    };
    const Curve shared = draw(1);
    t.p = PairTrial::reduced(shared * (t.between(0, 2) == 0 ? shared : draw(0)));
    t.q = PairTrial::reduced(shared * draw(0));
    const Operand p = t.operand(t.p);
    const Operand q = t.operand(t.q);
    const std::optional<CommonFactor> factor = find_common_factor(*t.ring, p, q);
    if (t.prime > 1'000'000 && p.columns() > 0 && q.columns() > 0) CHECK(factor.has_value());

    const Vector zero = t.ring->zeros(1);
    const auto holds_axis = [&](const Operand& a) { return expand(*t.ring, a, zero, 1).empty(); };
    if (!factor || (holds_axis(p) && holds_axis(q))) continue;
    CHECK(factor->passes_through(*t.ring, zero, zero).has_value() ==
          !multiplicity_by_fulton(t.p, t.q).has_value());
  }
}

}  // namespace
}  // namespace truncres::testing
