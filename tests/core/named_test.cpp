// Products, powers and reciprocals of sparse polynomials with names.
#include "poly/sparse/named.hpp"

#include <array>

#include "poly/sparse/product.hpp"
#include "support/families.hpp"
#include "support/trial.hpp"

namespace truncres::testing {
namespace {

template <class Scalars>
void check_named_arithmetic(const Algebra& algebra, Random& random) {
  using List = sparse::Terms<Scalars>;
  const Control control;
  sparse::Quota quota({}, control);
  const Scalars scalars(algebra.field(), quota, algebra,
                        std::vector<std::uint64_t>(algebra.names(), UINT32_MAX));
  const auto list = [&](const AlgebraPolynomial& a) {
    List terms(quota);
    for (const AlgebraTerm& term : a.terms()) {
      sparse::SparseTerm<Scalars> packed{{},
                                         static_cast<std::uint32_t>(term.x_exponent),
                                         static_cast<std::uint32_t>(term.y_exponent),
                                         scalars.pack(term.monomial)};
      scalars.assign(packed.coefficient, term.coefficient);
      terms.push_back(packed);
    }
    combine(scalars, terms);
    return terms;
  };
  const auto polynomial = [&](const List& terms) {
    AlgebraPolynomial a(algebra);
    for (const auto& term : terms)
      a.add_term({term.coefficient, scalars.unpack(term.names), term.x, term.y});
    CHECK(a.terms().size() == terms.size());
    return a;
  };
  const auto times = [&](const AlgebraPolynomial& a, const AlgebraPolynomial& b) {
    return polynomial_of(algebra, map_product(map_of(a), map_of(b)));
  };

  // Many terms of low degree are multiplied by Kronecker substitution, and few term by term.
  const FamilyShape shape{random() % 2 == 0 ? 60U : 4U, 1, 2, 1};
  const AlgebraPolynomial a = random_family(random, algebra, shape);
  const AlgebraPolynomial b = random_family(random, algebra, shape);
  CHECK(polynomial(product(scalars, list(a), list(b))) == times(a, b));

  const AlgebraPolynomial base = random_family(random, algebra, {3, 1, 1, 2});
  const AlgebraPolynomial one(algebra, {{1, Monomial(algebra.names())}});
  const auto exponent = static_cast<std::uint32_t>(between(random, 0, 9));
  AlgebraPolynomial expected = one;
  for (std::uint32_t i = 0; i < exponent; ++i) expected = times(expected, base);
  if (base.degree_y() >= 0) CHECK(polynomial(power(scalars, list(base), exponent)) == expected);

  if (!algebra.has_generator()) return;
  const AlgebraPolynomial element = random_family(random, algebra, {8, 0, 0, 0});
  if (element.degree_y() == 0)
    CHECK(times(polynomial(scalars.reciprocal(list(element))), element) == one);

  List high = list(base);
  TermMap unreduced;
  for (auto& term : high) {
    scalars.packing().set(term.names, 0, between(random, 0, 60));
    std::vector<std::size_t> exponents{term.y, term.x};
    for (const std::size_t e : scalars.unpack(term.names)) exponents.push_back(e);
    unreduced[exponents] += term.coefficient;
  }
  combine(scalars, high);
  scalars.reduce(high);
  CHECK(polynomial(high) == polynomial_of(algebra, unreduced));
}

TEST_CASE("arithmetic with names agrees with the schoolbook") {
  for (std::size_t seed = 0; seed < trials(380); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Algebra algebra = some_algebra(seed, std::array<std::size_t, 4>{0, 1, 2, 6}[seed % 4]);
    if (algebra.field().is_word_size()) {
      check_named_arithmetic<sparse::NamedWords>(algebra, random);
    } else {
      check_named_arithmetic<sparse::NamedGmp>(algebra, random);
    }
  }
}

TEST_CASE("packed monomials carry and borrow across words") {
  sparse::PackedMonomial full;
  for (std::size_t i = 0; i < 4; ++i) full.set_word(i, UINT64_MAX);
  sparse::PackedMonomial one;
  one.set_word(0, 1);
  sparse::PackedMonomial next = full;
  next.multiply(one);
  CHECK(next.words() == 5);
  CHECK(next > full);
  next.divide(one);
  CHECK(next == full);
  next.divide(full);
  CHECK(next.is_one());
}

TEST_CASE("a zero divisor has no inverse") {
  const Control control;
  sparse::Quota quota({}, control);
  const Field field = Field::modulo(15);
  std::uint64_t word = 6;
  mpq_class number = 6;
  CHECK_THROWS_AS(sparse::WordScalars(field, quota).invert(word), InvalidInput);
  CHECK_THROWS_AS(sparse::GmpScalars(field, quota).invert(number), InvalidInput);
}

}  // namespace
}  // namespace truncres::testing
