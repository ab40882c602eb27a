#include "plan/parameters/grid.hpp"

#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

std::vector<AlgebraTerm> by_grid(const detail::Family& family, const detail::ResultShape& shape) {
  const detail::Instance& instance = family.instance();
  const detail::DomainCost domain(instance.inputs, instance, family.context().cutoffs());
  return detail::GridPlan(family, shape, domain).run().list.at(0).terms;
}

TEST_CASE("evaluation on a grid gives the Sylvester determinant") {
  std::size_t applied = 0;
  for (std::size_t seed = 0; seed < trials(500); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 1, 3);
    t.with_family([&](const detail::Family& family) {
      const detail::ResultShape shape(family);
      if (!detail::GridPlan::applies(family, shape)) return;
      CHECK(by_grid(family, shape) == t.expected());
      ++applied;
    });
  }
  CHECK(applied >= trials(500) / 8);
}

TEST_CASE("a grid may use every element of the field, and no more") {
  // Then each leading coefficient and each remainder vanishes at some of its points.
  Random random(1);
  const Control control;
  detail::Context context(control);
  for (const long p : {7, 11, 13}) {
    const Algebra algebra = Algebra(Field(p)).with_parameters(2);
    const AlgebraPolynomial a = dense_family(random, algebra, 2, 8);
    AlgebraPolynomial b = dense_family(random, algebra, 3, 8);
    b.add_term({1, {1, 0}, 0, 3});
    b.add_term({1, {0, 0}, p == 11 ? 5U : 6U, 0});
    const detail::Family family({Operation::resultant, a, b, {}}, context);
    const detail::ResultShape shape(family);
    REQUIRE(detail::GridPlan::applies(family, shape) == (p > 7));
    if (p > 7) CHECK(by_grid(family, shape) == laplace_terms(a, &b));
  }
}

TEST_CASE("the grid's bound on numbers holds where signs cancel in one variable only") {
  // Listed one after another, these coefficients are small on the whole unit circle.
  const Algebra algebra = Algebra(Field(0)).with_parameters(1);
  AlgebraPolynomial p(algebra);
  const AlgebraPolynomial q(algebra, {{1, {0}, 0, 60}});
  for (std::uint32_t i = 0; i < 4; ++i) p.add_term({i == 3 ? -1000 : 1000, {i % 2}, i / 2});
  const Control control;
  detail::Context context(control);
  const detail::Family family({Operation::resultant, p, q, {}}, context);
  const AlgebraPolynomial value =
      specialised(algebra, by_grid(family, detail::ResultShape(family)), {3});
  CHECK(
      value.terms() ==
      resultant(specialised(algebra, p.terms(), {3}), specialised(algebra, q.terms(), {3})).terms);
}

}  // namespace
}  // namespace truncres::testing
