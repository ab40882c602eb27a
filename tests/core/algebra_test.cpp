// The public types for extensions and parameters, and the test of irreducibility behind them.
#include <truncres/algebra_operations.hpp>

#include "support/algebras.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

Coordinates factor_of(const Field& field, const Coordinates& polynomial) {
  try {
    (void)Algebra::extension(field, polynomial);
  } catch (const Reducible& error) {
    return error.factor();
  }
  return {};
}

TEST_CASE("a reducible polynomial is refused with a factor") {
  const Field rationals(0);
  CHECK(factor_of(rationals, {mpq_class(-1, 2), 0, 0, 4}) == Coordinates{-1, 2});
  CHECK(factor_of(rationals, {4, 0, 0, 0, 1}).size() == 3);
  CHECK(factor_of(rationals, {1, 0, 2, 0, 1}) == Coordinates{1, 0, 1});
  CHECK(factor_of(rationals, {0, 0, 3}) == Coordinates{0, 1});
  // Irreducible, though it splits modulo every prime.
  CHECK(factor_of(rationals, {1, 0, -10, 0, 1}).empty());
  CHECK(factor_of(Field(2), {1, 0, 1, 0, 1}) == Coordinates{1, 1, 1});
  CHECK(factor_of(Field(3), {1, 0, 0, 2}) == Coordinates{2, 1});
  for (const Field& field : fields()) {
    if (field.characteristic() <= 3) continue;
    // (a + 1)(a^2 + c), with the second factor irreducible
    Coordinates quadratic{1, 0, 1};
    while (!factor_of(field, quadratic).empty()) ++quadratic[0];
    CHECK(factor_of(field, {quadratic[0], quadratic[0], 1, 1}) == Coordinates{1, 1});
  }
}

TEST_CASE("a repeated factor is found however long its coefficients") {
  const Field rationals(0);
  for (const unsigned bits : {1, 62, 64, 1000, 700'000}) {
    // (c a - 1)^2, alone and times a^2 + 1; and (a^2 - c)^2 (a + 1)
    const mpq_class c((mpz_class(1) << bits) + 1);
    CHECK((factor_of(rationals, {1, -2 * c, c * c}) == Coordinates{-1, c}));
    CHECK((factor_of(rationals, {1, -2 * c, c * c + 1, -2 * c, c * c}) == Coordinates{-1, c}));
    CHECK((factor_of(rationals, {c * c, c * c, -2 * c, -2 * c, 1, 1}) == Coordinates{1, 1}));
  }
}

TEST_CASE("as many polynomials define an extension as Gauss's formula says") {
  for (const auto& [p, degree, expected] : {std::array{2, 8, 30}, {3, 4, 18}, {7, 2, 21}}) {
    int count = 0;
    for (int code = 0; code < std::pow(p, degree); ++code) {
      Coordinates polynomial;
      for (int i = 0, rest = code; i < degree; ++i, rest /= p) polynomial.emplace_back(rest % p);
      polynomial.emplace_back(1);
      count += factor_of(Field(p), polynomial).empty() ? 1 : 0;
    }
    CHECK(count == expected);
  }
}

TEST_CASE("an irreducible polynomial is found in every degree, trinomial or not") {
  for (const int p : {2, 3, 101}) {
    for (const std::size_t degree : {1, 2, 3, 8, 13, 24}) {
      const Field field(p);
      CHECK(Algebra::extension(field, irreducible_polynomial(field, degree)).degree() == degree);
    }
  }
  CHECK_THROWS_AS((void)irreducible_polynomial(Field(0), 2), InvalidInput);
  CHECK_THROWS_AS((void)irreducible_polynomial(Field(2), 0), InvalidInput);
}

TEST_CASE("what NTL would abort on, or take too long for, is refused before it is called") {
  const Field field(5);
  for (const Coordinates& polynomial : {Coordinates{}, Coordinates{3}, Coordinates{1, 5, 10},
                                        Coordinates{1, mpq_class(1, 5)}, Coordinates(1026, 1)}) {
    CHECK_THROWS_AS((void)Algebra::extension(field, polynomial), InvalidInput);
  }
  CHECK_THROWS_AS((void)Algebra::extension(Field(0), Coordinates(130, 1)), InvalidInput);
  CHECK_THROWS_AS((void)Algebra::extension(Field::modulo(5), {2, 0, 1}), InvalidInput);
  const Control hurried{.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(2)};
  CHECK_THROWS_AS(
      (void)Algebra::extension(Field((mpz_class(1) << 1279) - 1), Coordinates(1000, 1), hurried),
      DeadlineExceeded);
}

TEST_CASE("an algebra keeps its polynomial monic, and a polynomial keeps no zero part") {
  const Algebra algebra = Algebra::extension(Field(0), {-1, 0, 3, 0}).with_parameters(1);
  CHECK(std::ranges::equal(algebra.minimal_polynomial(), Coordinates{mpq_class(-1, 3), 0, 1}));
  CHECK(algebra == Algebra::extension(Field(0), {2, 0, -6}).with_parameters(1));
  CHECK(algebra != algebra.with_parameters(2));
  CHECK_THROWS_AS((void)algebra.with_parameters(257), InvalidInput);

  AlgebraPolynomial a(algebra, {{2, {0, 3}, 1, 0}, {5, {1, 0}, 1, 0}, {7, {1, 1}, 0, 2}});
  CHECK(a.terms() ==
        std::vector<AlgebraTerm>{{5, {1, 0}, 1, 0}, {2, {0, 3}, 1, 0}, {7, {1, 1}, 0, 2}});
  CHECK(a.degree_y() == 2);
  a.add_term({-7, {1, 1}, 0, 2});
  CHECK(a.parts().size() == 2);
  CHECK(a.degree_y() == 0);
  CHECK(a.take_part({1, 0}) == Polynomial(Field(0), {{5, 1, 0}}));
  CHECK(a.take_part({1, 0}) == Polynomial(Field(0)));
  CHECK_THROWS_AS(a.add_term({1, {2, 0}}), InvalidInput);
  CHECK_THROWS_AS(a.add_term({1, {1}}), InvalidInput);
  CHECK_THROWS_AS(a.set_part({0, 0}, Polynomial(Field(2))), InvalidInput);
}

TEST_CASE("operands and points must lie over one algebra") {
  const AlgebraPolynomial p(number_fields()[0], {{1, {0}, 0, 1}, {1, {1}, 1, 0}});
  const AlgebraPolynomial q(number_fields()[1], {{1, {0}, 0, 1}});
  CHECK_THROWS_AS((void)resultant(p, q), InvalidInput);
  CHECK_THROWS_AS((void)resultant(p, Polynomial(Field(0), {{1, 0, 1}})), InvalidInput);
  CHECK_THROWS_AS((void)resultant(p, p, {.at = {0, 0, 1}}), InvalidInput);
}

}  // namespace
}  // namespace truncres::testing
