// Scalar arithmetic modulo one machine word.
#pragma once

#include <bit>
#include <cstdint>

namespace truncres::detail {

using Word = std::uint64_t;
using DoubleWord = __uint128_t;

/// Z/n for any 2 <= n < 2^64, on residues in [0, n).
class WordModulus {
 public:
  explicit WordModulus(Word n)
      : n_(n),
        shift_(std::countl_zero(n)),
        reciprocal_(static_cast<Word>(~DoubleWord{0} / (n << shift_))) {}

  [[nodiscard]] Word value() const { return n_; }

  [[nodiscard]] Word add(Word a, Word b) const { return a >= n_ - b ? a - (n_ - b) : a + b; }
  [[nodiscard]] Word subtract(Word a, Word b) const { return a - b + (a < b ? n_ : 0); }
  [[nodiscard]] Word negate(Word a) const { return a == 0 ? 0 : n_ - a; }

  /// Only one of the factors has to be reduced.
  [[nodiscard]] Word multiply(Word a, Word b) const { return reduce(DoubleWord{a} * b); }

  /// For x < 2^64 n. Divides by multiplying with a reciprocal.
  [[nodiscard]] Word reduce(DoubleWord x) const {
    const Word divisor = n_ << shift_;
    x <<= shift_ & 63;
    const DoubleWord estimate = DoubleWord{reciprocal_} * static_cast<Word>(x >> 64) + x;
    Word rest = static_cast<Word>(x) - (static_cast<Word>(estimate >> 64) + 1) * divisor;
    rest += divisor & -static_cast<Word>(rest > static_cast<Word>(estimate));
    if (rest >= divisor) [[unlikely]] {
      rest -= divisor;
    }
    return rest >> shift_;
  }

  [[nodiscard]] Word power(Word base, Word exponent) const;

  /// 0 if a is no unit.
  [[nodiscard]] Word invert(Word a) const;

 private:
  Word n_;
  int shift_;
  Word reciprocal_;
};

/// Exact for every word.
[[nodiscard]] bool is_prime(Word n);

}  // namespace truncres::detail
