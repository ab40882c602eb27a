#include "method/local/local_multiplicity.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the multiplicity at a point is Fulton's") {
  for (std::size_t seed = 0; seed < trials(600); ++seed) {
    CAPTURE(seed);
    PairTrial t(seed, 4);
    // Most families meet somewhere on the line x = 0. This makes both pass through the origin.
    if (t.between(0, 3) != 0) {
      for (PairTrial::List* a : {&t.p, &t.q}) SetCoeff(a->front(), 0, 0);
    }
    if (t.between(0, 2) == 0) {  // and this gives Q the tangents of P
      t.q.resize(std::max(t.p.size(), t.q.size()) + 1);
      if (t.between(0, 1) == 0) std::rotate(t.q.begin(), t.q.end() - 1, t.q.end());
      const auto order = static_cast<long>(t.between(0, 3));
      for (ZZ_pX& row : t.q) row <<= order;
      for (std::size_t j = 0; j < t.p.size(); ++j) t.q[j] += t.p[j];
    }
    const std::size_t expected = multiplicity_by_fulton(t.p, t.q).value_or(infinite_multiplicity);

    const NTL::ZZ_p x = NTL::random_ZZ_p() * static_cast<long>(t.between(0, 1));
    const NTL::ZZ_p y = NTL::random_ZZ_p() * static_cast<long>(t.between(0, 1));
    const Operands operands{t.operand(translated(t.p, -x, -y)), t.operand(translated(t.q, -x, -y)),
                            t.element(x)};
    const std::size_t limit =
        (t.p.size() + t.q.size()) * std::max(operands.p.columns(), operands.q.columns());
    const MultiplicitySearch search{limit, t.between(1, 20), t.between(0, 1) == 0};
    CHECK(local_multiplicity(*t.ring, operands, t.element(y), search).value == expected);
  }
}

}  // namespace
}  // namespace truncres::testing
