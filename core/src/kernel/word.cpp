#include "kernel/word.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace truncres::detail {
namespace {

bool is_strong_probable_prime(const WordModulus& modulus, Word base) {
  const Word minus_one = modulus.value() - 1;
  const int twos = std::countr_zero(minus_one);
  Word x = modulus.power(base, minus_one >> twos);
  if (x == 1) return true;
  for (int i = 0; i < twos; ++i, x = modulus.multiply(x, x)) {
    if (x == minus_one) return true;
  }
  return false;
}

}  // namespace

Word WordModulus::power(Word base, Word exponent) const {
  Word result = 1;
  for (; exponent != 0; exponent >>= 1) {
    if ((exponent & 1) != 0) result = multiply(result, base);
    if (exponent > 1) base = multiply(base, base);
  }
  return result;
}

Word WordModulus::invert(Word a) const {
  // The cofactors of a alternate in sign, so their magnitudes suffice.
  Word previous = n_;
  Word previous_cofactor = 0;
  Word cofactor = 1;
  bool negative = false;
  for (; a > 1; negative = !negative) {
    previous_cofactor = std::exchange(cofactor, previous_cofactor + previous / a * cofactor);
    previous = std::exchange(a, previous % a);
  }
  if (a == 0) return 0;
  return negative ? n_ - cofactor : cofactor;
}

bool is_prime(Word n) {
  // No composite below 2^64 passes the strong test to all twelve bases; none below
  // 3215031751 passes it to the first four.
  constexpr std::array<Word, 12> bases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  if (n < 2) return false;
  for (const Word base : bases) {
    if (n % base == 0) return n == base;
  }
  const WordModulus modulus(n);
  return std::all_of(bases.begin(), n < 3215031751 ? bases.begin() + 4 : bases.end(),
                     [&](Word base) { return is_strong_probable_prime(modulus, base); });
}

}  // namespace truncres::detail
