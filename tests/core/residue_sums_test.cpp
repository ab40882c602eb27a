#include "method/subresultants/residue_sums.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the first two residue sums are the coefficients of S_1 over R") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    const Bivariate p = t.bivariate(t.p);
    const Bivariate q = t.bivariate(t.q);
    if (t.indices() < 2 || p.column(0).is_zero() || q.column(0).is_zero()) continue;
    const ZZ_pX resultant = subresultant_by_minors(t.p, t.q, 0)[0];
    const std::optional<Poles> poles = find_poles(*t.ring, p, q, deg(resultant) + 1);
    REQUIRE(poles.has_value() == (resultant != 0));
    if (!poles) continue;
    const auto valuation = static_cast<long>(poles->valuation);
    CHECK(trunc(resultant, valuation) == 0);
    CHECK(coeff(resultant, valuation) != 0);
    if (poles->t > 0) CHECK(!residue_sums(*t.ring, p, q, 2, poles->t - 1, 5));

    const auto order = static_cast<long>(poles->t + t.between(0, 1));
    const auto terms = static_cast<long>(t.between(1, 20));
    const Rows sums = residue_sums(*t.ring, p, q, 2, order, terms).value();
    const PairTrial::List first = subresultant_by_minors(t.p, t.q, 1);
    const ZZ_pX factor = p.degree() % 2 != 0 ? resultant : -resultant;
    CHECK(trunc(factor * t.theirs(sums[0]) - (first[1] << order), valuation + terms) == 0);
    CHECK(trunc(factor * t.theirs(sums[1]) + (first[0] << order), valuation + terms) == 0);
  }
}

}  // namespace
}  // namespace truncres::testing
