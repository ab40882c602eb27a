#include "plan/chain_plan.hpp"

#include "support/algebra_trial.hpp"

namespace truncres::testing {
namespace {

/// By the plan's method, or at random by one of the two that serve every field.
Subresultants by_any_method(AlgebraPairTrial& t, const AlgebraExpansion& expansion) {
  const std::size_t count = std::min(t.p.degree_y(), t.q.degree_y());
  const std::size_t j = t.between(0, count - 1);
  const IndexRange wanted = t.between(0, 1) == 0 ? IndexRange{0, count - 1} : IndexRange{j, j};
  const Instance instance(wanted, t.p, t.q, expansion);
  ChainPlan plan(instance.inputs, instance, t.context);
  if (wanted.lowest > 0 && t.between(0, 1) == 0) plan.forecast.method = Method::series;
  return {plan.run().list, instance.is_exact(), {}};
}

AlgebraExpansion draw_chain_expansion(AlgebraPairTrial& t) {
  return {t.between(0, 2) == 0 ? std::nullopt : std::optional(t.between(1, 12)),
          t.draw_coordinate()};
}

TEST_CASE("each dense method gives the minors over every field") {
  for (std::size_t seed = 0; seed < trials(240); ++seed) {
    CAPTURE(seed);
    AlgebraPairTrial t(seed, AlgebraPairTrial::field_for(seed), 4);
    if (std::min(t.p.degree_y(), t.q.degree_y()) < 1) continue;
    const AlgebraExpansion expansion = draw_chain_expansion(t);
    check_subresultants(t.p, t.q, expansion, by_any_method(t, expansion));
  }
}

TEST_CASE("the dense methods agree, past the sizes that the oracle can reach") {
  for (std::size_t seed = 0; seed < trials(degeneracy_count); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const Field& field = fields()[std::array{1, 6, 7, 11}[seed % 4]];
    const Shape shape{t.between(8, 80), t.between(8, 80), t.between(1, 3), t.between(1, 4), 64};
    const auto [a, b] =
        random_pair(t.random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
    const Polynomial p = to_polynomial(field, a);
    const Polynomial q = to_polynomial(field, b);
    if (std::min(p.degree_y(), q.degree_y()) < 6) continue;
    const std::size_t j = t.between(1, 5);
    const Instance instance(IndexRange{j, j}, p, q, {t.between(1, 40)});
    Cutoffs cutoffs = t.context.cutoffs();
    cutoffs.evaluation_percent = 1'000'000;
    Context context(t.control, cutoffs, t.context.kernels());
    ChainPlan plan(instance.inputs, instance, context);
    const std::vector<AlgebraTerm> terms = plan.run().list[0].terms;
    if (field.characteristic() > 2) CHECK(plan.forecast.method == Method::evaluation);
    for (const Method method : {Method::series, Method::remainders}) {
      plan.forecast.method = method;
      CHECK(plan.run().list[0].terms == terms);
    }
  }
}

TEST_CASE("subresultants over Z/n are those over the integers") {
  for (std::size_t seed = 0; seed < trials(170); ++seed) {
    CAPTURE(seed);
    AlgebraPairTrial t(seed, moduli()[seed % moduli().size()], 4);
    if (std::min(t.p.degree_y(), t.q.degree_y()) < 1) continue;
    const AlgebraExpansion expansion = draw_chain_expansion(t);
    const AlgebraPolynomial p(Field(0), t.p.terms());
    const AlgebraPolynomial q(Field(0), t.q.terms());
    const Subresultants integral = subresultants(p, q, {}, expansion);
    for (const Subresultant& found : by_any_method(t, expansion).list) {
      CHECK(found.terms == AlgebraPolynomial(t.algebra, integral.list[found.index].terms).terms());
    }
  }
}

}  // namespace
}  // namespace truncres::testing
