#include <set>

#include "operations/subresultants.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("whichever method runs, subresultants with and without parameters are the minors") {
  std::set<std::string_view> methods;
  for (std::size_t seed = 0; seed < trials(200); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 0, 3);
    t.operation = Operation::resultant;
    std::optional<detail::IndexRange> wanted = detail::wanted_indices(t.p, t.q, {}, t.expansion);
    if (!wanted) continue;
    if (t.between(0, 1) == 0) wanted->lowest = wanted->highest = t.between(0, wanted->highest);
    const Subresultants result = compute_chain(t.p, t.q, *wanted, t.expansion, t.context);
    const Estimate expected = forecast_chain(t.p, t.q, *wanted, t.expansion, 1e7, t.context);
    methods.insert(result.method);
    REQUIRE(result.list.size() == wanted->size());
    if (result.exact) t.expansion.k.reset();
    std::size_t summands = 0;
    for (std::size_t j = wanted->lowest; j <= wanted->highest; ++j) {
      const Subresultant& found = result.list[j - wanted->lowest];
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
