#include "method/series/singular.hpp"

#include "support/ring_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("a resultant with only common roots at x = 0 is the determinant") {
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    BivariateTrial t(seed);
    const auto [f, q] = t.draw_singular_pair();
    const AdicGcd found = adic_gcd(*t.ring, f, q, {64, 64, true});
    if (found.coefficient.empty()) continue;
    const auto terms = static_cast<long>(t.between(1, 30));
    CHECK(t.theirs(singular_resultant(*t.ring, f, q, found, terms)) ==
          trunc(t.determinant(f, q) >> static_cast<long>(found.valuation), terms));
  }
}

}  // namespace
}  // namespace truncres::testing
