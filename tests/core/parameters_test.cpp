// The operations with parameters, whichever method the dispatcher picks, and their estimates.
#include <chrono>
#include <cmath>
#include <stop_token>

#include "operations/series.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

Estimate estimate_within(std::chrono::milliseconds effort, Operation operation,
                         const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                         const AlgebraExpansion& expansion = {}) {
  return estimate_by_trial(operation, p, q, expansion, effort, {});
}

TEST_CASE("the operations with parameters give the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 0, 2);
    const AlgebraPolynomial& second = t.operation == Operation::resultant ? t.q : t.p;
    std::vector<AlgebraTerm> expected = t.expected();
    const AlgebraSeries series =
        compute_algebra_series(detail::Instance(t.operation, t.p, second, t.expansion), t.context);
    CHECK(series.terms == expected);
    CHECK(estimate_within(std::chrono::milliseconds(seed % 2), t.operation, t.p, t.q, t.expansion)
              .summands >= expected.size());
    if (t.operation == Operation::resultant) {
      std::vector<AlgebraTerm> first = expected;
      std::erase_if(
          first, [&](const AlgebraTerm& term) { return term.x_exponent > expected[0].x_exponent; });
      CHECK(compute_algebra_series(detail::Instance(Operation::leading_term, t.p, t.q, t.expansion),
                                   t.context)
                .terms == first);
    }
    if (!t.expansion.k) CHECK(series.exact);
    t.expansion.k.reset();
    if (series.exact) CHECK(series.terms == t.expected());
  }
}

TEST_CASE("putting values into a result gives the result of the operands with those values") {
  for (std::size_t seed = 0; seed < trials(38); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Algebra algebra = some_algebra(seed, 1 + seed % 2);
    const std::size_t degree = seed % 2 == 0 ? 5 : 3;
    const AlgebraPolynomial p = dense_family(random, algebra, degree, 5);
    const AlgebraPolynomial q = dense_family(random, algebra, degree - seed % 3 / 2, 5);
    const AlgebraExpansion expansion{seed % 3 == 0 ? std::optional<std::size_t>(4) : std::nullopt,
                                     {seed % 5 / 4}};
    const std::vector<AlgebraTerm> whole = resultant(p, q, expansion, {.threads = 2}).terms;
    std::vector<mpq_class> values(algebra.parameters());
    for (mpq_class& value : values) value = between(random, 0, 1000);
    const AlgebraPolynomial a = specialised(algebra, p.terms(), values);
    const AlgebraPolynomial b = specialised(algebra, q.terms(), values);
    if (a.degree_y() < p.degree_y() || b.degree_y() < q.degree_y()) continue;
    CHECK(specialised(algebra, whole, values).terms() == resultant(a, b, expansion).terms);
  }
}

TEST_CASE("general polynomials give the known numbers of terms, and are estimated near them") {
  const std::vector<std::size_t> counts{1, 2, 5, 16, 59, 246, 1103, 5247, 26059};
  for (std::size_t degree = 1; degree <= counts.size(); ++degree) {
    CAPTURE(degree);
    const AlgebraPolynomial p =
        general_polynomial(Algebra(Field(0)).with_parameters(degree + 1), degree);
    const Estimate estimate = estimate_within({}, Operation::discriminant, p, p);
    CHECK(estimate.summands >= counts[degree - 1]);
    CHECK(estimate.summands <= 3 * counts[degree - 1]);
    CHECK(estimate.bytes < 160 << 20);
    if (degree <= 7) CHECK(discriminant(p).terms.size() == counts[degree - 1]);
  }
  // A grid would be about as fast, in ten times the memory.
  const AlgebraPolynomial p = general_polynomial(Algebra(Field(0)).with_parameters(12), 11);
  CHECK(estimate_within({}, Operation::discriminant, p, p).method == "sparse");
}

TEST_CASE("many parameters are no trouble if the result is short, and are seen to be if not") {
  const Algebra algebra = Algebra(Field(0)).with_parameters(Algebra::most_parameters);
  AlgebraPolynomial p(algebra);
  AlgebraPolynomial q(algebra);
  for (std::size_t i = 0; i < 40; ++i) {
    Monomial monomial(algebra.names());
    monomial[6 * i] = i == 0 ? 1U << 30 : 1;
    (i % 2 == 0 ? p : q).add_term({1, monomial, 0, i % 4 / 2});
  }
  CHECK(resultant(p, q).terms == laplace_terms(p, &q));

  const Estimate hopeless =
      estimate_within({}, Operation::resultant, general_polynomial(algebra, 127),
                      general_polynomial(algebra, 127, 128));
  CHECK(hopeless.bytes > std::size_t{1} << 60);
  CHECK(hopeless.summands > std::size_t{1} << 60);
  CHECK(std::isfinite(hopeless.seconds));
}

TEST_CASE("the first terms and the leading term cost less than the whole result") {
  Random random(0);
  const Algebra algebra = Algebra(Field(998244353)).with_parameters(1);
  const AlgebraPolynomial p = dense_family(random, algebra, 24, 20);
  const AlgebraPolynomial q = dense_family(random, algebra, 24, 20);
  const Estimate whole = estimate_within({}, Operation::resultant, p, q);
  CHECK(estimate_within({}, Operation::resultant, p, q, {3}).seconds < whole.seconds / 10);
  CHECK(estimate_within({}, Operation::leading_term, p, q).seconds < whole.seconds / 10);
  CHECK(leading_term(p, q, {},
                     {.allow_memory = [&](std::size_t bytes) { return bytes < whole.bytes / 4; }})
            .terms.size() == 24 * 24 + 1);

  // Through the point (0, 1), which their exponents do not show.
  const auto moved = [](AlgebraPolynomial a) {
    for (const AlgebraTerm& term : a.terms()) {
      if (term.x_exponent == 0) a.add_term({-term.coefficient, term.monomial});
    }
    return a;
  };
  const Control frugal{.allow_memory = [&](std::size_t bytes) { return bytes < whole.bytes / 2; }};
  CHECK(leading_term(moved(p), moved(q), {}, frugal).terms.at(0).x_exponent == 1);
}

TEST_CASE("every method with parameters obeys its Control, within its estimate") {
  Random random(0);
  const auto dense = [&](long p, std::size_t parameters, std::size_t degree) {
    return dense_family(random, Algebra(Field(p)).with_parameters(parameters), degree, 10);
  };
  const std::vector<std::pair<AlgebraPolynomial, std::string_view>> cases{
      {dense(0, 2, 4), "evaluation"},
      {dense(11, 1, 9), "moroz-schost"},
      {general_polynomial(Algebra(Field(0)).with_parameters(8), 7), "sparse"}};
  for (const auto& [p, method] : cases) {
    std::size_t peak = 0;
    std::vector<double> reports;
    CHECK(discriminant(p, {},
                       {.progress = [&](double done) { reports.push_back(done); },
                        .allow_memory = [&](std::size_t bytes) { return (peak = bytes) > 0; }})
              .method == method);
    CHECK(reports.size() > 2);
    CHECK(std::ranges::is_sorted(reports));
    for (const int effort : {0, 100}) {
      const Estimate estimate =
          estimate_within(std::chrono::milliseconds(effort), Operation::discriminant, p, p);
      CHECK(estimate.bytes >= peak);
      CHECK(estimate.bytes <= 3 * peak + (16 << 20));
    }
    std::stop_source source;
    const Control stopping{.stop = source.get_token(),
                           .progress = [&](double) { source.request_stop(); }};
    CHECK_THROWS_AS((void)discriminant(p, {}, stopping), Cancelled);
    const Control refusing{.allow_memory = [&](std::size_t bytes) { return bytes < peak / 2; }};
    CHECK_THROWS_AS((void)discriminant(p, {}, refusing), MemoryLimitExceeded);
  }
}

TEST_CASE("operations with parameters refuse what they cannot mean") {
  const Algebra one = Algebra(Field(0)).with_parameters(1);
  const AlgebraPolynomial p(one, {{1, {0}, 0, 1}, {1, {1U << 31}}});
  CHECK_THROWS_AS((void)resultant(p, general_polynomial(one.with_parameters(2), 1)), InvalidInput);
  CHECK_THROWS_AS((void)resultant(p, p, {0}), InvalidInput);
  CHECK_THROWS_AS((void)pseudo_inverse(p, p), InvalidInput);
  CHECK_THROWS_WITH((void)resultant(p, AlgebraPolynomial(one, {{1, {0}, 0, 2}})),
                    "an exponent of the result is 2^32 or more");
}

}  // namespace
}  // namespace truncres::testing
