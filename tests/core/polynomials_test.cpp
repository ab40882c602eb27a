#include "poly/polynomials.hpp"

#include "support/families.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

using detail::Variable;

struct PolynomialTrial : Trial {
  PolynomialTrial(std::size_t seed, std::size_t parameters)
      : Trial(seed), algebra(some_algebra(seed, parameters)) {}

  AlgebraPolynomial draw(std::size_t terms, std::size_t y_degree, std::size_t x_degree) {
    return random_family(random, algebra, {between(1, terms), y_degree, x_degree, 2});
  }

  [[nodiscard]] AlgebraPolynomial slow_product(const AlgebraPolynomial& a,
                                               const AlgebraPolynomial& b) const {
    return polynomial_of(algebra, map_product(map_of(a), map_of(b)));
  }

  /// With each term changed.
  template <class Change>
  [[nodiscard]] AlgebraPolynomial changed(const AlgebraPolynomial& a, const Change& change) const {
    std::vector<AlgebraTerm> terms = a.terms();
    for (AlgebraTerm& term : terms) change(term);
    return AlgebraPolynomial(algebra, terms);
  }

  [[nodiscard]] AlgebraPolynomial exchanged(const AlgebraPolynomial& a) const {
    return changed(a, [](AlgebraTerm& term) { std::swap(term.x_exponent, term.y_exponent); });
  }

  Algebra algebra;
  sparse::Quota quota{{}, control};
};

TEST_CASE("products and derivatives are the schoolbook's, over every algebra") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    PolynomialTrial t(seed, seed % 3);
    const AlgebraPolynomial a = t.draw(40, 4, 6);
    const AlgebraPolynomial b = t.draw(40, 4, 6);
    CHECK(detail::product(a, b, t.quota) == t.slow_product(a, b));
    const AlgebraPolynomial a_x = t.changed(a, [](AlgebraTerm& term) {
      term.coefficient *= term.x_exponent;
      if (term.x_exponent > 0) --term.x_exponent;
    });
    CHECK(detail::derivative(a, Variable::x, t.quota) == a_x);
    CHECK(detail::derivative(t.exchanged(a), Variable::y, t.quota) == t.exchanged(a_x));
  }
}

TEST_CASE("shifts and shears are the schoolbook's, for short rows and for long ones") {
  for (std::size_t seed = 0; seed < trials(120); ++seed) {
    CAPTURE(seed);
    PolynomialTrial t(seed, seed % 4 == 0 ? 1 : 0);
    const AlgebraPolynomial a = seed % 5 == 0 ? t.draw(150, 1, 40) : t.draw(12, 3, 6);
    const Coordinates c = seed % 16 == 0 ? Coordinates() : random_element(t.random, t.algebra);
    const AlgebraPolynomial moved = expanded_family(a, c);
    CHECK(detail::shift(a, Variable::x, c, t.quota) == moved);
    const std::size_t terms = t.between(1, 20);
    const AlgebraPolynomial first = t.changed(moved, [&](AlgebraTerm& term) {
      if (term.x_exponent >= terms) term.coefficient = 0;
    });
    CHECK(detail::shift(t.exchanged(a), Variable::y, c, t.quota, terms) == t.exchanged(first));

    // On a form, a shear is the shift of what is left at y = 1.
    const auto form = [&](const AlgebraPolynomial& f) {
      return t.changed(f, [](AlgebraTerm& term) { term.y_exponent += 40 - term.x_exponent; });
    };
    CHECK(detail::shear(form(a), c, t.quota) == form(moved));
  }
}

TEST_CASE("a shift on words agrees with the one on integers, on both sides of Horner's range") {
  const Control control;
  sparse::Quota quota({}, control);
  for (const std::size_t degree : {255, 256, 257, 600}) {
    for (const std::size_t terms : {3, 256, 257, 1000}) {
      CAPTURE(degree);
      CAPTURE(terms);
      std::vector<AlgebraTerm> row;
      for (std::size_t i = 0; i <= degree; ++i) row.push_back({i * i % 5 + i / degree, {}, i, 1});
      const auto moved = [&](const Field& field) {
        return detail::shift(AlgebraPolynomial(field, row), Variable::x, {2}, quota, terms);
      };
      const Field field(degree % 2 == 0 ? 998244353 : 7);
      CHECK(moved(field) == AlgebraPolynomial(field, moved(Field(0)).terms()));
    }
  }
}

TEST_CASE("exact division undoes a product, and finds any remainder") {
  std::size_t divided = 0;
  for (std::size_t seed = 0; seed < trials(300); ++seed) {
    CAPTURE(seed);
    PolynomialTrial t(seed, seed % 3);
    const AlgebraPolynomial a = t.draw(8, 3, 3);
    AlgebraPolynomial b = t.draw(8, 3, 3);
    const Monomial one(t.algebra.names());
    if (t.algebra.field().has_modulus() || b.degree_y() < 1) b.add_term({1, one, seed % 2, 4});
    AlgebraPolynomial both = t.slow_product(a, b);
    CHECK(detail::exact_quotient(both, b, t.quota) == a);
    divided += a.parts().size();
    both.add_term({1, one, t.between(0, 8), 0});
    if (!t.algebra.field().has_modulus()) CHECK(!detail::exact_quotient(both, b, t.quota));
    CHECK(!detail::exact_quotient(a, AlgebraPolynomial(t.algebra), t.quota));
  }
  CHECK(divided >= trials(300));
}

TEST_CASE("over Z/n a quotient may have a higher degree than the dividend") {
  const Field ring = Field::modulo(4);
  const Control control;
  sparse::Quota quota({}, control);
  const Polynomial root(ring, {{1, 0, 1}, {2, 1, 0}});
  const Polynomial square(ring, {{1, 0, 2}});
  CHECK(detail::exact_quotient(square, root, quota) == AlgebraPolynomial(root));
  CHECK(!detail::exact_quotient(root, square, quota));
  CHECK_THROWS_AS((void)detail::exact_quotient(square, Polynomial(ring, {{2, 0, 1}}), quota),
                  InvalidInput);
}

TEST_CASE("the content is the monic gcd of the rows") {
  for (std::size_t seed = 0; seed < trials(150); ++seed) {
    CAPTURE(seed);
    PolynomialTrial t(seed, 0);
    if (t.algebra.field().has_modulus()) continue;
    const Monomial one(t.algebra.names());
    AlgebraPolynomial common = t.draw(4, 0, 3);
    common.add_term({1, one, 4});
    // The top rows F and x F + 1 are coprime.
    AlgebraPolynomial primitive = t.draw(6, 2, 3);
    for (const AlgebraTerm& term : t.draw(4, 0, 3).terms()) {
      primitive.add_term({term.coefficient, term.monomial, term.x_exponent, 3});
      primitive.add_term({term.coefficient, term.monomial, term.x_exponent + 1, 4});
    }
    primitive.add_term({1, one, 0, 4});
    CHECK(detail::content(t.slow_product(common, primitive), t.quota) == common);
    CHECK(detail::content(AlgebraPolynomial(t.algebra), t.quota).parts().empty());
  }
}

TEST_CASE("the work on sparse polynomials follows their terms") {
  const Field field(2);
  const Control control;
  constexpr std::size_t huge = 1 << 16;
  const Polynomial a(field, {{1, huge, 0}, {1, 0, 1}});
  const Polynomial square(field, {{1, 2 * huge, 0}, {1, 0, 2}});
  // Enough to store a few results, and far too little for anything quadratic.
  sparse::Quota quota({.memory_bytes = 32 << 20, .work = 40 * huge}, control);
  CHECK(detail::product(a, a, quota) == square);
  CHECK(detail::exact_quotient(square, a, quota) == AlgebraPolynomial(a));
  CHECK(detail::shift(a, Variable::x, {1}, quota) ==
        Polynomial(field, {{1, huge, 0}, {1, 0, 1}, {1}}));
  CHECK(detail::shear(a, {1}, quota) == Polynomial(field, {{1, huge, 0}, {1, 0, huge}, {1, 0, 1}}));
  const Polynomial line(field, {{1, 1, 0}, {1, 0, 1}, {1}});
  CHECK(!detail::exact_quotient(Polynomial(field, {{1, 0, huge - 1}, {1}}), line, quota));
}

}  // namespace
}  // namespace truncres::testing
