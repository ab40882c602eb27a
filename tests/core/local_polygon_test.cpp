#include "method/local/local_polygon.hpp"

#include "support/pair_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("where the polygons decide a multiplicity, it is Fulton's") {
  std::size_t decided = 0;
  const std::size_t count = trials(400);
  for (std::size_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    PairTrial t(seed);
    for (PairTrial::List* a : {&t.p, &t.q}) {
      a->assign(6, {});
      for (std::size_t left = t.between(0, 6); left > 0; --left) {
        const std::size_t j = t.between(0, 5);
        SetCoeff((*a)[j], static_cast<long>(t.between(0, 6 - j)), t.between(0, 1) == 0 ? 1 : -1);
      }
    }
    const Operand p = t.operand(t.p);
    const Operand q = t.operand(t.q);
    const auto value = LocalPolygon(*t.ring, p.rows).meet(*t.ring, {*t.ring, q.rows});
    if (!value) continue;
    ++decided;
    CHECK(*value == multiplicity_by_fulton(t.p, t.q).value_or(infinite_multiplicity));
  }
  CHECK(4 * decided >= 3 * count);
}

}  // namespace
}  // namespace truncres::testing
