#include <doctest/doctest.h>

#include <array>
#include <vector>

#include "poly/sparse/kronecker.hpp"
#include "poly/sparse/long_product.hpp"
#include "poly/sparse/product.hpp"
#include "poly/sparse/to_dense.hpp"
#include "support/schoolbook.hpp"

namespace truncres::sparse {
namespace {

using namespace plain;

const Control unhurried;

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
    Quota quota({}, unhurried);
    const Field& field = fields[seed % fields.size()];
    if (field.is_word_size()) {
      check_products(WordScalars(field, quota), dice);
    } else {
      check_products(GmpScalars(field, quota), dice);
    }
  }
}

TEST_CASE("a product cut into pieces is GMP's product") {
  Dice dice(1);
  Quota quota({}, unhurried);
  for (int round = 0; round < 300; ++round) {
    const mpz_class a = dice.integer(dice.below(70));
    const mpz_class b = dice.integer(dice.below(70));
    const std::size_t piece_limbs = 8 + dice.below(20);
    CHECK(long_product(a, b, quota, piece_limbs) == mpz_class(a * b));
    CHECK(long_product(a, a, quota, piece_limbs) == mpz_class(a * a));
  }
}

/// 1 + x + ... + x^(length - 1)
Terms<WordScalars> all_ones(Quota& quota, std::uint32_t length) {
  Terms<WordScalars> terms(quota);
  for (std::uint32_t i = 0; i < length; ++i) terms.push_back({1, i, 0});
  return terms;
}

void square(std::uint32_t length, Quota& quota) {
  const Terms<WordScalars> terms = all_ones(quota, length);
  CHECK(product(WordScalars(fields[3], quota), terms, terms).size() == 2 * length - 1);
}

TEST_CASE("each limit of a quota admits a small product and refuses a large one") {
  for (const QuotaLimits& limits :
       {QuotaLimits{.degree = 1000}, QuotaLimits{.expansion_bytes = 9000},
        QuotaLimits{.memory_bytes = 100'000}, QuotaLimits{.work = 9000}}) {
    Quota quota(limits, unhurried);
    square(20, quota);
    CHECK_THROWS_AS(square(5000, quota), LimitExceeded);
  }
}

TEST_CASE("a quota obeys its control, and shares an account with the computation around it") {
  std::size_t highest = 0;
  const Control listening{.allow_memory = [&](std::size_t level) {
    highest = level;
    return level < 50'000'000;
  }};
  detail::MemoryAccount account(listening);
  account.add(1'000'000);
  {
    Quota quota({}, listening, &account);
    square(5000, quota);
    CHECK(highest >= 1'000'000 + 15'000 * sizeof(SparseTerm<WordScalars>));
    CHECK_THROWS_AS(quota.take(50'000'000), MemoryLimitExceeded);
  }
  CHECK(account.level() == 1'000'000);

  const Control late{.deadline = Quota::Clock::now()};
  Quota quota({}, late);
  CHECK_THROWS_AS(square(5000, quota), DeadlineExceeded);
}

}  // namespace
}  // namespace truncres::sparse
