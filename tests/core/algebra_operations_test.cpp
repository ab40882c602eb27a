// Every operation against its definition, over extensions and Z/n, on small degenerate input.
#include "kernel/primes.hpp"
#include "operations/pseudo_inverse.hpp"
#include "operations/series.hpp"
#include "support/algebras.hpp"
#include "support/checks.hpp"

namespace truncres::testing {
namespace {

std::vector<AlgebraTerm> terms_below(std::vector<AlgebraTerm> terms, std::optional<std::size_t> k) {
  std::erase_if(terms, [k](const AlgebraTerm& term) { return k && term.x_exponent >= *k; });
  return terms;
}

std::vector<AlgebraTerm> first_terms(const std::vector<AlgebraTerm>& terms) {
  return terms.empty() ? terms : terms_below(terms, terms[0].x_exponent + 1);
}

/// The seed runs through every degeneracy in every algebra. The degeneracy is moved to the point
/// `at`.
struct AlgebraCase : Trial {
  AlgebraCase(std::size_t seed, const std::vector<Algebra>& algebras, std::size_t most_degree)
      : Trial(seed), algebra(algebras[seed / degeneracy_count % algebras.size()]) {
    const Shape shape{between(0, most_degree), between(0, most_degree), between(1, 4),
                      between(1, 3), bits_for(algebra.field())};
    // A sum of two such pairs keeps the degeneracies that are linear, and is no longer a polynomial
    // over the field in disguise.
    for (std::size_t left = between(0, 2) == 0 ? 2 : 1; left > 0; --left) {
      const auto [a, b] =
          random_pair(random, static_cast<Degeneracy>(seed % degeneracy_count), shape);
      const Coordinates s = algebra.has_generator() ? draw() : Coordinates{1};
      const Coordinates t = algebra.has_generator() ? draw() : Coordinates{1};
      p = sum(p, scaled(algebra, a, draw(), s, t));
      q = sum(q, scaled(algebra, b, {1}, s, t));
    }
    if (between(0, 1) == 0) std::swap(p, q);
    if (between(0, 3) != 0) expansion.k = between(1, 30);
    if (between(0, 3) != 0) return;
    const Coordinates back = draw();
    expansion.at = times(algebra, back, {-1});
    moved = {shifted(p, back), shifted(q, back)};
  }

  Coordinates draw() { return random_element(random, algebra); }

  [[nodiscard]] detail::Instance instance(Operation operation) const {
    return {operation, moved.empty() ? p : moved[0], moved.empty() ? q : moved[1], expansion};
  }

  void check_series() {
    const std::vector<AlgebraTerm> whole = sylvester_terms(p, &q);
    const AlgebraSeries series = compute_algebra_series(instance(Operation::resultant), context);
    CHECK(series.terms == terms_below(whole, expansion.k));
    if (series.exact) CHECK(series.terms == whole);
    CHECK(compute_algebra_series(instance(Operation::leading_term), context).terms ==
          first_terms(terms_below(whole, expansion.k)));
    if (p.degree_y() < 1 || between(0, 1) == 0) return;
    CHECK(compute_algebra_series(instance(Operation::discriminant), context).terms ==
          terms_below(sylvester_terms(p, nullptr), expansion.k));
  }

  const Algebra& algebra;
  AlgebraPolynomial p{algebra};
  AlgebraPolynomial q{algebra};
  std::vector<AlgebraPolynomial> moved;
  AlgebraExpansion expansion;
};

/// Whether the identity holds, and the degrees are allowed.
bool are_algebra_cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                           const AlgebraPseudoInverse& inverse) {
  const AlgebraTerm power{1, Monomial(p.algebra().names()), inverse.t, 0};
  const AlgebraPolynomial combination = sum(times(inverse.u, p), times(inverse.v, q));
  return terms_below(combination.terms(), inverse.t + 1) == std::vector{power} &&
         inverse.u.degree_y() < q.degree_y() && inverse.v.degree_y() < p.degree_y();
}

TEST_CASE("results over GF(p^n) are those of the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    AlgebraCase(seed, finite_extensions(), 4).check_series();
  }
}

TEST_CASE("results over number fields are those of the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(240); ++seed) {
    CAPTURE(seed);
    AlgebraCase(seed, number_fields(), 3).check_series();
  }
}

TEST_CASE("results over Z/n are those of the Sylvester determinant") {
  for (std::size_t seed = 0; seed < trials(765); ++seed) {
    CAPTURE(seed);
    AlgebraCase(seed, moduli(), 5).check_series();
  }
}

TEST_CASE("the pseudo-inverse over an extension holds, and exists unless the resultant is zero") {
  for (std::size_t seed = 0; seed < trials(240); ++seed) {
    CAPTURE(seed);
    AlgebraCase c(seed / 2, seed % 2 == 0 ? finite_extensions() : number_fields(), 3);
    c.expansion.k.reset();
    const auto inverse =
        compute_algebra_pseudo_inverse(c.instance(Operation::pseudo_inverse), c.context);
    if (inverse) {
      CHECK(are_algebra_cofactors(c.p, c.q, *inverse));
    } else if (c.p.degree_y() != 0 || c.q.degree_y() != 0) {
      CHECK(sylvester_terms(c.p, &c.q).empty());
    }
  }
}

TEST_CASE("scaling x and y by elements of an extension scales the result, and keeps t") {
  for (std::size_t seed = 0; seed < trials(60); ++seed) {
    CAPTURE(seed);
    Trial t(seed);
    const std::vector<Algebra>& list = seed % 2 == 0 ? finite_extensions() : number_fields();
    const Algebra& algebra = list[seed / 2 % list.size()];
    const Field& field = algebra.field();
    const std::size_t most = field.is_rational() ? 6 : 14;
    const Shape shape{t.between(2, most), t.between(2, most), t.between(2, 8), t.between(1, 4), 8};
    const auto [a, b] =
        random_pair(t.random, static_cast<Degeneracy>(seed / 2 % degeneracy_count), shape);
    const Polynomial plain_p = to_polynomial(field, a);
    const Polynomial plain_q = to_polynomial(field, b);
    const Coordinates s = random_element(t.random, algebra);
    const Coordinates u = random_element(t.random, algebra);
    const AlgebraPolynomial p = scaled(algebra, a, {1}, s, u);
    const AlgebraPolynomial q = scaled(algebra, b, {1}, s, u);
    const std::size_t k = t.between(1, 5 * most);

    AlgebraPolynomial expected(algebra);
    Coordinates factor{1};
    for (auto left = p.degree_y() * q.degree_y(); left > 0; --left)
      factor = times(algebra, factor, u);
    const Coefficients plain = resultant(plain_p, plain_q, {k}).coefficients;
    for (std::size_t i = 0; i < k; ++i, factor = times(algebra, factor, s)) {
      add_term(expected, times(algebra, factor, {plain[i]}), i, 0);
    }
    CHECK(compute_algebra_series({Operation::resultant, p, q, {k}}, t.context).terms ==
          expected.terms());

    if (field.is_rational() && algebra.degree() > 2) continue;
    const auto inverse =
        compute_algebra_pseudo_inverse({Operation::pseudo_inverse, p, q, {4}}, t.context);
    const auto plain_inverse = pseudo_inverse(plain_p, plain_q, {4});
    REQUIRE(inverse.has_value() == plain_inverse.has_value());
    if (inverse) CHECK(inverse->t == plain_inverse->t);
  }
}

TEST_CASE("results over a number field survive primes that give zero divisors") {
  // Each of the first primes divides the norm of a - r, and is or is not used with its roots.
  const Algebra& gaussian = number_fields()[0];
  auto primes = detail::TransformPrimes::for_rationals();
  Coordinates unlucky{1};
  for (int i = 0; i < 6; ++i) {
    const detail::WordModulus p(primes.next());
    const auto quarter = detail::Word{1} << (std::countr_zero(p.value() - 1) - 2);
    unlucky = times(gaussian, unlucky, {p.power(primitive_two_power_root(p), quarter), 1});
  }
  for (const std::size_t split_percent : {0, 1'000'000}) {
    for (std::size_t place = 0; place < 4; ++place) {
      CAPTURE(place);
      AlgebraPolynomial p(gaussian, {{1, {0}, 0, 2}, {1, {1}, 1, 0}});
      AlgebraPolynomial q(gaussian, {{1, {0}, 3, 0}});
      add_term(q, unlucky, place % 2, place / 2);
      const Control control;
      detail::Context context(control, {.split_percent = split_percent});
      const std::vector<AlgebraTerm> whole = sylvester_terms(p, &q);
      CHECK(compute_algebra_series({Operation::resultant, p, q, {}}, context).terms == whole);
      CHECK(compute_algebra_series({Operation::leading_term, p, q, {}}, context).terms ==
            first_terms(whole));
      const auto inverse = pseudo_inverse(p, q);
      REQUIRE(inverse);
      CHECK(are_algebra_cofactors(p, q, *inverse));
    }
  }
}

TEST_CASE("the released functions compute over Z/n, but for the pseudo-inverse") {
  const Field ring = Field::modulo(6);
  const Polynomial p(ring, {{2, 0, 2}, {1, 1, 0}});
  const Polynomial q(ring, {{3, 0, 1}, {2, 0, 0}});
  CHECK(resultant(p, q).coefficients == Coefficients{2, 3});
  CHECK(discriminant(p).coefficients == Coefficients{0, 4});
  CHECK_THROWS_AS((void)pseudo_inverse(p, q), InvalidInput);
  CHECK_THROWS_AS((void)resultant(p, Polynomial(Field::modulo(7))), InvalidInput);
  CHECK_THROWS_AS((void)ring.reduce({1, 2}), InvalidInput);
}

}  // namespace
}  // namespace truncres::testing
