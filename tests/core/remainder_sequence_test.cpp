#include "method/subresultants/remainder_sequence.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("Euclid's algorithm on series gives the minors") {
  for (std::size_t seed = 0; seed < trials(600); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    const IndexRange wanted = t.draw_range();
    const std::size_t k = t.between(1, seed % 2 == 0 ? 6 : 40);
    t.check_chain(wanted, k, [&](ChainSink sink) {
      subresultants_by_euclid(*t.ring, t.bivariate(t.p), t.bivariate(t.q), wanted, k,
                              t.between(0, 1) * t.between(0, 9), sink);
    });
  }
}

}  // namespace
}  // namespace truncres::testing
