// The sparse method over algebras, by each of its two routes and as it chooses between them.
#include "plan/sparse_method.hpp"

#include "method/sparse/bezout.hpp"
#include "operations/dispatch.hpp"
#include "poly/sparse/named.hpp"
#include "support/family_trial.hpp"

namespace truncres::testing {
namespace {

using NamedList = sparse::Terms<sparse::NamedGmp>;

NamedList list_of(const sparse::NamedGmp& scalars, const AlgebraPolynomial& a) {
  NamedList list(scalars.quota());
  for (AlgebraTerm& term : a.terms()) {
    scalars.assign(term.coefficient, mpq_class(3 * term.coefficient));  // an integer
    list.push_back({term.coefficient, static_cast<std::uint32_t>(term.x_exponent),
                    static_cast<std::uint32_t>(term.y_exponent), scalars.pack(term.monomial)});
  }
  combine(scalars, list);
  return list;
}

TEST_CASE("the sparse method gives the Sylvester determinant over any algebra") {
  for (std::size_t seed = 0; seed < trials(400); ++seed) {
    CAPTURE(seed);
    FamilyTrial t(seed, 0, 3);
    t.with_family([&](const detail::Family& family) {
      const auto results = try_sparse(family, {1e12, 1e9});
      REQUIRE(results);
      CHECK(results.value().at(0).terms == t.expected());
    });
    // It expands the operands by itself too.
    if (const detail::Family family(t.operation, t.p, t.q, t.expansion, t.context);
        !family.is_zero() && !t.expansion.at.empty()) {
      CHECK(try_sparse(family, {1e12, 1e9}).value().at(0).terms == t.expected());
    }
    t.with_chain([&](const detail::Family& family) {
      const auto results = try_sparse(family, {1e12, 1e9});
      REQUIRE(results.value().size() == family.highest() + 1 - family.lowest());
      for (const auto& [j, terms] : results.value()) CHECK(terms == t.expected(j));
    });
  }
}

TEST_CASE("Bezout's minors and the remainder sequence agree, with gaps in the degrees") {
  const Control control;
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    // Five wide fields do not fit in two words.
    const std::size_t names = seed % 4 == 0 ? 5 : 1;
    const Algebra algebra = Algebra(Field(seed % 2 == 0 ? 0 : 5)).with_parameters(names);
    sparse::Quota quota({}, control);
    const sparse::NamedGmp scalars(algebra.field(), quota, algebra,
                                   std::vector<std::uint64_t>(names, UINT64_MAX / 2));
    const AlgebraPolynomial p = random_family(random, algebra, {4, 8, 1, 1});
    const AlgebraPolynomial q = random_family(random, algebra, {4, 6, 1, 1});
    const auto list = [&](const AlgebraPolynomial& a) { return list_of(scalars, a); };
    const auto same = [](const NamedList& a, const NamedList& b) {
      return std::ranges::equal(a, b, [](const auto& s, const auto& t) {
        return s.coefficient == t.coefficient && s.place() == t.place() && s.names == t.names;
      });
    };
    const std::ptrdiff_t count = std::min(p.degree_y(), q.degree_y());
    if (count < 1) continue;
    const auto ignore = [](std::size_t) {};
    const sparse::SequenceOptions options{SIZE_MAX, algebra.field().is_rational(), ignore};
    const std::size_t lowest = seed % 3 == 0 ? between(random, 0, count - 1) : 0;
    auto sequence = sparse_subresultants(scalars, list(p), list(q), lowest, count - 1, options);
    for (const auto& [j, minor] :
         bezout_subresultants(scalars, list(p), list(q), lowest, count - 1, options)) {
      CHECK(same(minor, sequence.try_emplace(j, quota).first->second));
    }
    CHECK(sequence.size() == count - lowest);
    CHECK(same(bezout_discriminant(scalars, list(q), options),
               sparse_discriminant(scalars, list(q), options)));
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
    const detail::Family family(operation, p, q, expansion, context);
    if (family.is_zero()) continue;
    CHECK(
        try_sparse(family, {1e12, 1e9}).value().at(0).terms ==
        compute_family(operation, p, operation == Operation::resultant ? q : p, expansion, context)
            .terms);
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
