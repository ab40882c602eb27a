// What a property test draws at random besides its operands.
#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <cstdlib>
#include <string>

#include "runtime/context.hpp"
#include "support/curves.hpp"

namespace truncres::testing {

/// A field of each kind: the rationals; primes below k; transform primes of few and many points;
/// primes that take one to four transform primes, on both sides of 2^49 and 2^63; longer ones.
inline const std::vector<Field>& fields() {
  static const std::vector<Field> all = [] {
    std::vector<Field> list;
    for (const char* p : {"0",
                          "2",
                          "3",
                          "5",
                          "97",
                          "101",
                          "7681",
                          "998244353",
                          "2147483647",
                          "562949953421231",
                          "562949953421381",
                          "1152921504606846883",
                          "2305843009213693951",
                          "9223372036854775783",
                          "9223372036854775837",
                          "18446744069414584321",
                          "18446744073709551557",
                          "18446744073709551629",
                          "170141183460469231731687303715884105727",
                          "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed"}) {
      list.emplace_back(mpz_class(p));
    }
    return list;
  }();
  return all;
}

/// Enough for random integers to cover the field.
inline long bits_for(const Field& field) {
  return static_cast<long>(mpz_sizeinbase(field.characteristic().get_mpz_t(), 2)) + 3;
}

/// `usual` times TRUNCRES_TEST_EFFORT, for a longer or shorter search.
inline std::size_t trials(std::size_t usual) {
  const char* effort = std::getenv("TRUNCRES_TEST_EFFORT");  // NOLINT(concurrency-mt-unsafe)
  return effort == nullptr
             ? usual
             : static_cast<std::size_t>(std::ceil(static_cast<double>(usual) * std::stod(effort)));
}

/// A context whose kernels, cut-offs and threads follow from a seed. The cut-offs are mostly so low
/// that tiny operands reach every recursion.
struct Trial {
  explicit Trial(std::size_t seed) : random(seed) {}

  std::size_t between(std::size_t low, std::size_t high) {
    return testing::between(random, low, high);
  }

  Random random;
  Control control{.threads = between(0, 15) == 0 ? 3U : 1U};
  detail::Context context{
      control, draw_cutoffs(),
      *detail::supported_kernels()[random() % detail::supported_kernels().size()]};

 private:
  detail::Cutoffs draw_cutoffs() {
    detail::Cutoffs cutoffs;
    cutoffs.evaluation_percent = std::array<std::size_t, 3>{0, 100, 1'000'000}[between(0, 2)];
    cutoffs.sparse_percent = std::array<std::size_t, 4>{0, 0, 11, 1'000'000}[between(0, 3)];
    cutoffs.split_percent = between(0, 1) == 0 ? 100 : 10'000;
    if (between(0, 3) == 0) return cutoffs;
    for (std::size_t* cutoff :
         {&cutoffs.transform_product, &cutoffs.two_pass_product, &cutoffs.transform_convolution,
          &cutoffs.newton_division, &cutoffs.half_gcd, &cutoffs.big_half_gcd,
          &cutoffs.split_recurrence, &cutoffs.split_shift, &cutoffs.column_division,
          &cutoffs.transform_rows, &cutoffs.row_overhead, &cutoffs.lone_factor}) {
      *cutoff = between(1, 6);
    }
    cutoffs.long_extension = between(2, 12);
    cutoffs.transform_element = between(1, 8);
    cutoffs.integer_percent = between(0, 3) == 0 ? 100 : 0;
    cutoffs.sylvester_system = between(0, 1) == 0 ? 1 : between(1, 20);
    if (between(0, 3) == 0) cutoffs.uninterrupted_transform = between(1, 100);
    if (between(0, 3) == 0) cutoffs.shared_loop = between(1, 200);
    return cutoffs;
  }
};

}  // namespace truncres::testing
