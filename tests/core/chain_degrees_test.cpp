#include "method/subresultants/chain_degrees.hpp"

#include "method/evaluation/evaluation.hpp"
#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the degrees bound those of the minors, and evaluation at that many points gives them") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    const auto support = [](const PairTrial::List& a) {
      Support rows;
      for (std::int64_t j = 0; j < std::ssize(a); ++j) {
        if (a[j] != 0 || j + 1 == std::ssize(a)) rows.push_back({j, 0, std::max(deg(a[j]), 0L)});
      }
      return rows;
    };
    const ChainDegrees degrees(support(t.p), support(t.q));
    const IndexRange wanted = t.draw_range();
    if (degrees.of(wanted) + 1 >= t.prime) continue;
    std::vector<std::size_t> counts;
    for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j)
      counts.push_back(degrees.of(j) + 1);
    t.check_chain(wanted, 1000, [&](ChainSink sink) {
      subresultants_by_evaluation(*t.ring, t.operand(t.p), t.operand(t.q), wanted, counts,
                                  t.between(1, 6), sink);
    });
  }
}

TEST_CASE("dense curves of total degree d reach the bound (d - j)^2 + j") {
  Support triangle;
  for (std::int64_t j = 0; j <= 9; ++j) triangle.push_back({j, 0, 9 - j});
  for (std::size_t j = 0; j < 9; ++j) {
    CHECK(ChainDegrees(triangle, triangle).of(j) == (9 - j) * (9 - j) + j);
  }
}

}  // namespace
}  // namespace truncres::testing
