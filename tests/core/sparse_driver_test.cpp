// The sparse method over algebras, by each of its two routes and as it chooses between them.
#include "plan/sparse/sparse_driver.hpp"

#include "operations/series.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

TEST_CASE("the sparse method gives the Sylvester determinant over any algebra") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 0, 3);
    t.with_family([&](const detail::Family& family) {
      const auto results = try_sparse(family.instance(), {1e12, 1e9}, t.context);
      REQUIRE(results);
      CHECK(results.value().at(0).terms == t.expected());
    });
    // It expands the operands by itself too.
    if (const detail::Instance instance(t.operation, t.p, t.q, t.expansion);
        instance.exponents.count > 0 && instance.is_shifted && !instance.is_plain()) {
      CHECK(try_sparse(instance, {1e12, 1e9}, t.context).value().at(0).terms == t.expected());
    }
    t.with_chain([&](const detail::Family& family) {
      const auto results = try_sparse(family.instance(), {1e12, 1e9}, t.context);
      REQUIRE(results.value().size() == family.instance().range().size());
      for (const auto& [j, terms] : results.value()) CHECK(terms == t.expected(j));
    });
  }
}

TEST_CASE("the remainder sequence agrees with a dense method at degrees past Bezout's") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Algebra algebra = some_algebra(seed, 1);
    AlgebraPolynomial p = random_family(random, algebra, {2, 2, 1, 1});
    AlgebraPolynomial q = random_family(random, algebra, {2, 1, 1, 1});
    p.add_term({1, Monomial(algebra.names()), 0, between(random, 13, 34)});
    q.add_term({1, Monomial(algebra.names(), seed % 3 == 0 && algebra.degree() > 1 ? 1 : 0), 0, 2});
    const Operation operation = seed % 4 == 0 ? Operation::discriminant : Operation::resultant;
    const AlgebraExpansion expansion{seed % 5 == 0 ? std::optional<std::size_t>(3) : std::nullopt};
    const Control control;
    detail::Context context(control, {.sparse_percent = 0});
    const detail::Instance instance(operation, p, q, expansion);
    if (instance.exponents.count == 0) continue;
    CHECK(try_sparse(instance, {1e12, 1e9}, context).value().at(0).terms ==
          compute_algebra_series(instance, context).terms);
  }
}

TEST_CASE("huge degrees with short answers are quick over extensions and Z/n") {
  for (const Algebra& algebra :
       {number_fields()[0], finite_extensions()[1], Algebra(Field::modulo(360)),
        Algebra(Field(0)).with_parameters(1)}) {
    const Monomial one(algebra.names());
    const AlgebraPolynomial graph(
        algebra,
        {{1, one, 0, 1}, {algebra.names() == 0 ? -7 : -1, Monomial(algebra.names(), 1), 1000}});
    const AlgebraPolynomial curve(algebra, {{1, one, 0, 1000}, {1, one, 1, 1}, {1, one}});
    const AlgebraSeries series = resultant(graph, curve);
    CHECK(series.method == "sparse");
    CHECK(series.exact);
    TermMap expected = map_of(AlgebraPolynomial(
        algebra, {{1, one}, {algebra.names() == 0 ? 7 : 1, Monomial(algebra.names(), 1), 1001}}));
    std::vector<std::size_t> top(2 + algebra.names(), 1000);
    top[0] = top[1] = 0;
    mpz_class c;
    mpz_ui_pow_ui(c.get_mpz_t(), algebra.names() == 0 ? 7 : 1, 1000);
    std::vector<AlgebraTerm> terms = polynomial_of(algebra, expected).terms();
    for (const AlgebraTerm& term : polynomial_of(algebra, {{top, c}}).terms()) {
      terms.push_back({term.coefficient, term.monomial, 1'000'000});
    }
    CHECK(series.terms == terms);
    const Estimate estimate = estimate_by_trial(Operation::resultant, graph, curve, {},
                                                std::chrono::milliseconds(100), {});
    CHECK(estimate.method == "sparse");
    CHECK(estimate.bytes - estimate.zero_bytes < 4 << 20);
  }
}

TEST_CASE("the first terms at an algebraic point are quick too") {
  const Algebra& gaussian = number_fields()[0];
  const AlgebraPolynomial p(gaussian, {{1, {0}, 0, 1}, {1, {0}, 20001}});
  const AlgebraPolynomial y(gaussian, {{-1, {0}, 0, 1}});
  const AlgebraSeries series = resultant(p, y, {2, {0, 1}});
  CHECK(series.method == "sparse");
  CHECK(series.terms == std::vector<AlgebraTerm>{{1, {1}}, {20001, {0}, 1}});
  const AlgebraSeries first = leading_term(p, y, {.at = {0, 1}});
  CHECK(first.method == "sparse");
  CHECK(first.terms == std::vector<AlgebraTerm>{{1, {1}}});
}

}  // namespace
}  // namespace truncres::testing
