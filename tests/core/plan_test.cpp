#include "plan/plan.hpp"

#include <set>

#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("whichever method runs, subresultants with and without parameters are the minors") {
  std::set<std::string_view> methods;
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 0, 3);
    t.operation = Operation::resultant;
    const std::ptrdiff_t count = std::min(t.p.degree_y(), t.q.degree_y());
    if (count < 1) continue;
    detail::IndexRange wanted{0, static_cast<std::size_t>(count - 1)};
    if (t.between(0, 1) == 0) wanted.lowest = wanted.highest = t.between(0, wanted.highest);
    const detail::Instance instance(wanted, t.p, t.q, t.expansion);
    const detail::Plan plan(instance, t.context);
    const Subresultants result = plan.run();
    const Estimate expected = plan.estimate(1e7);
    if (result.method != "sparse" && t.algebra.parameters() == 0) {
      CHECK(result.method == name_of(plan.dense_forecast().method));
    }
    methods.insert(result.method);
    REQUIRE(result.list.size() == wanted.size());
    if (result.exact) t.expansion.k.reset();
    std::size_t summands = 0;
    for (std::size_t j = wanted.lowest; j <= wanted.highest; ++j) {
      const Subresultant& found = result.list[j - wanted.lowest];
      CHECK(found.index == j);
      CHECK(found.terms == t.expected(j));
      for (const AlgebraTerm& term : found.terms) CHECK(term.x_exponent < expected.terms);
      summands += found.terms.size();
    }
    CHECK(summands <= expected.summands);
  }
  CHECK(methods.size() >= 3);
}

TEST_CASE("sparse operands of huge degree take little memory, and are estimated so") {
  constexpr std::size_t little = 32 << 20;
  for (const Field& field : {Field(0), Field(65537)}) {
    const Polynomial p(field, {{1, 0, 2}, {1, 100'000, 0}});
    const Polynomial q(field, {{1, 0, 2}, {1, 1, 1}, {1, 0, 0}});
    const Subresultants result = subresultants(
        p, q, {}, {}, {.allow_memory = [](std::size_t bytes) { return bytes < little; }});
    CHECK(result.method == "sparse");
    const std::vector<AlgebraTerm> first{
        {1, {}, 0, 0}, {field.reduce(-1), {}, 100'000, 0}, {1, {}, 1, 1}};
    CHECK(result.list.at(1).terms == first);
    CHECK(estimate_subresultants(p, q, {}, {}, std::chrono::seconds(1), {}).bytes < little);
  }
}

}  // namespace
}  // namespace truncres::testing
