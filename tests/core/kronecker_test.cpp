#include "poly/sparse/kronecker.hpp"

#include <doctest/doctest.h>

#include <array>

#include "poly/sparse/product.hpp"
#include "poly/sparse/to_dense.hpp"
#include "support/schoolbook.hpp"

namespace truncres::sparse {
namespace {

using namespace plain;

/// Terms on a grid with random strides and slope, as ExponentGrid looks for.
template <class Scalars>
Terms<Scalars> random_terms(const Scalars& scalars, Dice& dice,
                            const std::array<std::uint32_t, 3>& grid) {
  Terms<Scalars> terms(scalars.quota());
  const std::uint32_t columns = 1 + dice.below(5);
  const std::uint32_t rows = 1 + dice.below(5);
  const bool fractions = scalars.field().is_rational() && dice.below(2) == 0;
  const mpz_class common = dice.integer(1 + dice.below(2));
  for (std::uint32_t count = 1 + dice.below(20); count > 0; --count) {
    const std::uint32_t row = dice.below(rows);
    SparseTerm<Scalars> term{
        {}, 9 + dice.below(columns) * grid[0] + row * grid[2] - 2 * row, 1 + row * grid[1]};
    const mpz_class numerator = dice.below(2) == 0 ? common : dice.integer(1);
    scalars.assign(term.coefficient, mpq_class(numerator) / (fractions ? 1 + dice.below(12) : 1));
    terms.push_back(term);
  }
  combine(scalars, terms);
  return terms;
}

template <class Scalars>
void check_products(const Scalars& scalars, Dice& dice) {
  const auto dense = [&](const Terms<Scalars>& terms) {
    return to_dense(scalars, terms).polynomial;
  };
  const std::array grid{1 + dice.below(3), 1 + dice.below(3), dice.below(5)};
  const Terms<Scalars> a = random_terms(scalars, dice, grid);
  const Terms<Scalars> b = random_terms(scalars, dice, grid);
  if (a.empty() || b.empty()) return;
  for (const Terms<Scalars>* other : {&a, &b}) {
    const Polynomial expected = schoolbook(dense(a), dense(*other));
    const Terms<Scalars> packed =
        kronecker_product(scalars, {scalars, a}, {scalars, *other}, ExponentGrid::fit(a, *other));
    CHECK(dense(packed) == expected);
    CHECK(packed.size() == expected.term_count());
    CHECK(dense(termwise_product(scalars, a, *other)) == expected);
  }
  const std::uint32_t exponent = dice.below(a.size() < 5 ? 12 : 4);
  Polynomial expected(scalars.field(), {{1}});
  for (std::uint32_t i = 0; i < exponent; ++i) expected = schoolbook(expected, dense(a));
  CHECK(dense(power(scalars, a, exponent)) == expected);
}

TEST_CASE("both products and the power agree with the schoolbook") {
  for (unsigned seed = 0; seed < 360; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Control control;
    Quota quota({}, control);
    const Field& field = fields[seed % fields.size()];
    if (field.is_word_size()) {
      check_products(WordScalars(field, quota), dice);
    } else {
      check_products(GmpScalars(field, quota), dice);
    }
  }
}

TEST_CASE("a slot holds the largest sum that its factors can give, of either sign") {
  const Control control;
  Quota quota({}, control);
  const GmpScalars scalars(rationals(), quota);
  for (std::uint32_t bits = 1; bits <= 70; ++bits) {
    for (const std::uint32_t length : {1, 2, 15, 16}) {
      CAPTURE(bits);
      CAPTURE(length);
      const mpz_class full = (mpz_class(1) << bits) - 1;
      Terms<GmpScalars> a(quota);
      Terms<GmpScalars> b(quota);
      for (std::uint32_t i = 0; i < length; ++i) {
        a.push_back({full, i});
        b.push_back({mpz_class(bits % 2 == 0 ? full : mpz_class(-full)), i});
      }
      const auto packed =
          kronecker_product(scalars, {scalars, a}, {scalars, b}, ExponentGrid::fit(a, b));
      CHECK(to_dense(scalars, packed).polynomial ==
            schoolbook(to_dense(scalars, a).polynomial, to_dense(scalars, b).polynomial));
    }
  }
}

}  // namespace
}  // namespace truncres::sparse
