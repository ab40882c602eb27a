#pragma once

#include <array>
#include <atomic>
#include <cstddef>

#include "kernel/word.hpp"

namespace truncres::detail {

/// The primes below 2^49 that allow transforms of length 2^two_adicity, largest first.
class TransformPrimes {
 public:
  /// The primes that carry products for other moduli. There are about 30,000.
  static TransformPrimes for_products();
  /// The primes that stand in for the rationals. There are about 2 million.
  static TransformPrimes for_rationals();

  static constexpr int product_two_adicity = 30;
  static constexpr int rational_two_adicity = 24;

  /// Finding one takes some microseconds, so the first few thousand are kept for the whole process.
  /// Throws InvalidInput once they are used up.
  Word next();

 private:
  /// Zero where a prime has not been found yet. Threads that race to an entry write the same value.
  using Table = std::array<std::atomic<Word>, 8192>;

  TransformPrimes(int two_adicity, Table& known) : two_adicity_(two_adicity), known_(&known) {}

  int two_adicity_;
  Table* known_;
  std::size_t taken_ = 0;
  Word last_ = 0;
};

/// For an odd prime p, an element whose order is the power of two in p - 1.
[[nodiscard]] Word primitive_two_power_root(const WordModulus& p);

}  // namespace truncres::detail
