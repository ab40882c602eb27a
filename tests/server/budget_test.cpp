#include "runtime/budget.hpp"

#include <doctest/doctest.h>

#include <cstdint>
#include <random>
#include <vector>

using truncres::server::Budget;
using truncres::server::Lease;

TEST_CASE("a lease holds bytes up to the capacity, and returns them") {
  Budget budget(100);
  Lease first(budget);
  CHECK(first.grow_to(60));
  {
    Lease second(budget);
    CHECK_FALSE(second.grow_to(41));
    CHECK_FALSE(second.grow_to(SIZE_MAX));
    CHECK(second.grow_to(40));
    CHECK(budget.used() == 100);
    first = std::move(second);
    CHECK(budget.used() == 40);
  }
  CHECK(first.grow_to(10));
  CHECK(budget.used() == 40);
  first.shrink_to(15);
  CHECK(budget.used() == 15);
}

TEST_CASE("leases that grow in steps all reach their goals, in any order") {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    Budget budget(100);
    std::vector<std::pair<Lease, std::size_t>> holders(8);
    for (auto& holder : holders) holder = {Lease(budget), 1 + random() % 100};
    for (int step = 0; step < 100000 && !holders.empty(); ++step) {
      const auto holder = holders.begin() + std::ptrdiff_t(random() % holders.size());
      auto& [lease, goal] = *holder;
      if (lease.grow_to(lease.bytes() + 1, goal) && lease.bytes() == goal) holders.erase(holder);
    }
    REQUIRE(holders.empty());
  }
}
