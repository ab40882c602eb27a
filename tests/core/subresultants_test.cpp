// The sparse method, with a budget that lets it finish, and with one that does not.
#include <truncres/estimate.hpp>

#include "plan/sparse/sparse_driver.hpp"
#include "support/checks.hpp"

namespace truncres::testing {
namespace {

void check_sparse(SparseTrial& t, Operation operation, const Polynomial& p, const Polynomial& q,
                  Expansion expansion, const Coefficients& whole) {
  if (t.between(0, 1) == 0) expansion.k = t.between(1, whole.size() + 3);
  const detail::Instance instance(operation, p, q, expansion);
  if (instance.exponents.count == 0) return;
  const auto terms = try_sparse(instance, {1e12, 1e9}, t.context);
  if (expansion.at != 0 && !t.field.is_rational() && t.field.characteristic() < instance.terms &&
      !terms)
    return;
  REQUIRE(terms);
  Coefficients expected = whole;
  expected.resize(instance.terms);
  if (operation == Operation::leading_term && valuation(expected)) {
    std::fill(expected.begin() + static_cast<std::ptrdiff_t>(valuation(expected).value_or(0)) + 1,
              expected.end(), 0);
  }
  Coefficients found(instance.terms);
  for (const AlgebraTerm& term : terms->at(0).terms) {
    CHECK(term.coefficient != 0);
    found.at(term.x_exponent) = term.coefficient;
  }
  CHECK(found == expected);
}

TEST_CASE("the sparse method gives the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(1200); ++seed) {
    CAPTURE(seed);
    SparseTrial t(seed);
    const bool is_lopsided = seed % 10 == 0;
    Polynomial p = t.draw(5, 4, is_lopsided ? 36 : 8);
    Polynomial q = t.draw(5, 4, is_lopsided ? 2 : 8);
    if (seed % 4 == 0 && q.degree_y() >= 0) q.set_row(q.degree_y(), {t.draw_coefficient()});
    if (t.between(0, 1) == 0) std::swap(p, q);
    const Expansion expansion{.at = seed % 7 == 0 ? t.field.reduce({-5, 7}) : 0};
    const Coefficients whole =
        sylvester_resultant(shifted(p, expansion.at), shifted(q, expansion.at));
    check_sparse(t, Operation::resultant, p, q, expansion, whole);
    check_sparse(t, Operation::leading_term, p, q, expansion, whole);
    if (p.degree_y() < 1 || is_lopsided) continue;
    check_sparse(t, Operation::discriminant, p, p, expansion,
                 sylvester_discriminant(shifted(p, expansion.at)));
  }
}

TEST_CASE("a budget that runs out, at any point, leaves the answer to a dense method") {
  const Field field(0);
  const Polynomial p(field, {{1, 0, 30}, {1, 1, 1}, {1, 30, 0}, {1, 0, 0}});
  const Polynomial q(field, {{2, 0, 29}, {1, 20, 3}, {1, 1, 0}});
  const Control control;
  std::vector<std::pair<std::string_view, Coefficients>> outcomes;
  for (std::size_t percent = 1; percent < 100'000; percent *= 3) {
    const detail::Instance instance(Operation::resultant, p, q, {});
    detail::Context context(control, {.sparse_percent = percent});
    outcomes.emplace_back(compute_sparse_series(instance, context).method,
                          compute_series(instance, context).coefficients);
    CHECK(outcomes.back().second == outcomes.front().second);
  }
  CHECK(outcomes.front().first == "evaluation");
  CHECK(outcomes.back().first == "sparse");
}

TEST_CASE("huge degrees with short answers are computed, and estimated, by their answers") {
  for (const mpz_class& characteristic :
       {mpz_class(0), mpz_class(101), fields().back().characteristic()}) {
    const Field field(characteristic);
    const Polynomial graph(field, {{1, 0, 1}, {-1, 1000, 0}});
    const Polynomial curve(field, {{1, 0, 1000}, {1, 1, 1}, {1, 0, 0}});
    const SparseSeries series = sparse_series(Operation::resultant, graph, curve);
    REQUIRE(series.terms.size() == 3);
    CHECK(series.terms[1].x_exponent == 1001);
    CHECK(series.terms[2].x_exponent == 1'000'000);
    CHECK(series.method == "sparse");
    CHECK(series.exact);

    const Estimate expected = estimate(Operation::resultant, graph, curve);
    CHECK(expected.method == "sparse");
    CHECK(expected.terms == 1'000'001);
    CHECK(expected.bytes - expected.zero_bytes < 4 << 20);
  }
}

TEST_CASE("the sparse method obeys a stop and a refusal of memory") {
  const Field field(32003);
  const Polynomial p(field, {{1, 0, 1000}, {-1, 999, 0}, {1, 3, 5}});
  const Polynomial q(field, {{1, 0, 998}, {1, 1001, 0}, {1, 1, 1}});
  const detail::Instance instance(Operation::resultant, p, q, {});
  const auto run = [&](const Control& control) {
    detail::Context context(control);
    (void)try_sparse(instance, {1e12, 1e9}, context);
  };
  std::stop_source source;
  CHECK_THROWS_AS(
      run({.stop = source.get_token(), .progress = [&](double) { source.request_stop(); }}),
      Cancelled);
  CHECK_THROWS_AS(run({.allow_memory = [](std::size_t) { return false; }}), MemoryLimitExceeded);
}

}  // namespace
}  // namespace truncres::testing
