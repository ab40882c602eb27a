#pragma once

#include <cstddef>
#include <vector>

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

  /// The first few come from a table made once; a later one takes some microseconds.
  /// Throws InvalidInput once they are used up.
  Word next();

 private:
  TransformPrimes(int two_adicity, const std::vector<Word>& first)
      : two_adicity_(two_adicity), first_(&first) {}

  int two_adicity_;
  const std::vector<Word>* first_;
  std::size_t taken_ = 0;
  Word last_ = 0;
};

/// For an odd prime p, an element whose order is the power of two in p - 1.
[[nodiscard]] Word primitive_two_power_root(const WordModulus& p);

}  // namespace truncres::detail
