#include <doctest/doctest.h>

#include <vector>

#include "poly/sparse/long_product.hpp"
#include "poly/sparse/product.hpp"
#include "poly/sparse/scalars.hpp"
#include "support/schoolbook.hpp"

namespace truncres::sparse {
namespace {

using namespace plain;

const Control unhurried;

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
