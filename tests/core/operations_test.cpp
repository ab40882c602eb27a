// Every operation against its definition, on small degenerate input.
#include "kernel/primes.hpp"
#include "operations/pseudo_inverse.hpp"
#include "operations/series.hpp"
#include "support/checks.hpp"

namespace truncres::testing {
namespace {

/// The seed runs through every degeneracy in every field. The degeneracy is moved to the point
/// `at`.
struct Case : Trial {
  Case(std::size_t seed, std::size_t most_degree, std::size_t most_k)
      : Trial(seed),
        field(fields()[seed / degeneracy_count % fields().size()]),
        p(field),
        q(field) {
    const Shape shape{between(0, most_degree), between(0, most_degree), between(1, 6),
                      between(1, 5), field.is_rational() && seed % 7 == 0 ? 70 : bits_for(field)};
    auto [a, b] = random_pair(random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
    if (between(0, 1) == 0) std::swap(a, b);
    const bool fractions = between(0, 1) == 0;
    p = to_polynomial(field, a, fractions);
    q = to_polynomial(field, b, fractions);
    if (between(0, 3) == 0) expansion.at = mpq_class(-5, between(0, 1) == 0 ? 1 : 7);
    if (between(0, 3) != 0) expansion.k = between(1, most_k);
    moved_p = shifted(p, -expansion.at);
    moved_q = shifted(q, -expansion.at);
  }

  [[nodiscard]] detail::Instance instance(Operation operation) const {
    return {operation, moved_p, moved_q, expansion};
  }

  Field field;
  Polynomial p;
  Polynomial q;
  Polynomial moved_p{field};
  Polynomial moved_q{field};
  Expansion expansion;
};

TEST_CASE("the resultant and its leading term are those of the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(2400); ++seed) {
    CAPTURE(seed);
    Case c(seed, 6, 45);
    const Coefficients whole = sylvester_resultant(c.p, c.q);
    check_series(compute_series(c.instance(Operation::resultant), c.context), whole, c.expansion);
    check_leading_term(compute_leading_term(c.instance(Operation::leading_term), c.context), whole,
                       c.expansion);
  }
}

TEST_CASE("the discriminant is that of the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(900); ++seed) {
    CAPTURE(seed);
    Case c(seed, 6, 30);
    if (c.p.degree_y() < 1) continue;
    check_series(compute_series(c.instance(Operation::discriminant), c.context),
                 sylvester_discriminant(c.p), c.expansion);
  }
}

TEST_CASE("the pseudo-inverse holds, and linear algebra finds none with a lower t") {
  for (std::size_t seed = 0; seed < trials(900); ++seed) {
    CAPTURE(seed);
    Case c(seed, 4, 12);
    const auto inverse = compute_pseudo_inverse(c.instance(Operation::pseudo_inverse), c.context);
    if (inverse) {
      CHECK(inverse->t < c.expansion.k.value_or(inverse->t + 1));
      CHECK(are_cofactors(c.p, c.q, *inverse));
      if (inverse->t > 0) CHECK_FALSE(has_cofactors(c.p, c.q, inverse->t - 1));
    } else {
      CHECK_FALSE(has_cofactors(c.p, c.q, c.expansion.k.value_or(12) - 1));
      const bool constants = c.p.degree_y() == 0 && c.q.degree_y() == 0;
      if (!c.expansion.k && !constants) CHECK(sylvester_resultant(c.p, c.q).empty());
    }
  }
}

TEST_CASE("rational results survive the primes that they are computed with being unlucky") {
  auto primes = detail::TransformPrimes::for_rationals();
  mpz_class unlucky = 1;
  for (int i = 0; i < 5; ++i) unlucky *= primes.next();
  const Field field(0);
  const Polynomial y(field, {{1, 0, 1}});

  for (const Polynomial& q :
       {Polynomial(field, {{1, 0, 1}, {unlucky, 1, 0}}),
        Polynomial(field, {{1, 0, 1}, {unlucky, 1, 0}, {1, 3, 0}}),
        Polynomial(field, {{unlucky, 0, 2}, {1, 1, 1}, {mpq_class(1, unlucky), 2, 0}}),
        Polynomial(field, {{unlucky, 0, 1}, {unlucky, 2, 0}})}) {
    const Coefficients whole = sylvester_resultant(y, q);
    CHECK(resultant(y, q).coefficients == whole);
    const auto term = leading_term(y, q);
    REQUIRE(term);
    CHECK(term->valuation == valuation(whole));
    CHECK(term->coefficient == whole[term->valuation]);
    for (const auto& [first, second] : {std::pair{&y, &q}, std::pair{&q, &y}}) {
      const auto inverse = pseudo_inverse(*first, *second, {.k = 3});
      REQUIRE(inverse);
      CHECK(inverse->t == valuation(whole));
      CHECK(are_cofactors(*first, *second, *inverse));
    }
    const mpq_class at(1, unlucky);
    CHECK(resultant(y, q, {.at = at}).coefficients == sylvester_resultant(y, shifted(q, at)));
  }
}

TEST_CASE("the bound on rational coefficients holds where Hadamard's inequality is tight") {
  // But for the terms with coefficient 1, the Sylvester matrix has orthogonal rows.
  const Field field(0);
  for (std::size_t bits = 1; bits < 200; bits += 3) {
    const mpz_class big = (mpz_class(1) << bits) - 1;
    const Polynomial p(field, {{big, 1, 2}, {-big, 0, 0}, {1, 2, 1}});
    const Polynomial q(field, {{-big, 0, 2}, {-big, 1, 0}, {1, 0, 0}});
    CHECK(resultant(p, q).coefficients == sylvester_resultant(p, q));
  }
}

TEST_CASE("the bound on rational coefficients holds where they are largest") {
  // Res(y^m - c, y - (1 + x)^e) has binomial coefficients, close to Cauchy's bound.
  const Field field(0);
  const Curve one_plus_x{NTL::ZZX(NTL::INIT_MONO, 1) + 1};
  Curve power = one_plus_x;
  for (int i = 0; i < 6; ++i) power = power * power;
  const Polynomial q = to_polynomial(field, power + Curve{NTL::ZZX(), NTL::ZZX(-1)});
  for (const mpz_class& c : {mpz_class(1), mpz_class(mpz_class(1) << 3000)}) {
    const Polynomial p(field, {{1, 0, 7}, {-c, 5, 0}});
    const Coefficients whole = sylvester_resultant(p, q);
    for (const std::size_t k : {1, 5, 6, 40, 225, 500}) {
      check_series(resultant(p, q, {.k = k}), whole, {.k = k});
    }
  }
}

}  // namespace
}  // namespace truncres::testing
