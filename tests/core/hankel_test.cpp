#include "method/subresultants/hankel.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the determinant of the residue sums gives the minors, also for a zero resultant") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed, 6);
    if (t.indices() < 2) continue;
    const std::size_t j = t.between(1, t.indices() - 1);
    const std::size_t k = t.between(1, seed % 2 == 0 ? 6 : 30);
    t.check_chain({j, j}, k, [&](ChainSink sink) {
      REQUIRE(subresultant_by_hankel(*t.ring, t.bivariate(t.p), t.bivariate(t.q), j, k, sink));
    });
  }
}

}  // namespace
}  // namespace truncres::testing
