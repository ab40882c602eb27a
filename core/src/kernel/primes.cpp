#include "kernel/primes.hpp"

#include <truncres/error.hpp>
#include <utility>

#include "kernel/kernels.hpp"

namespace truncres::detail {
namespace {

Word prime_below(Word candidate, int two_adicity) {
  const Word step = Word{1} << two_adicity;
  while (candidate > step + 1) {
    candidate -= step;
    if (is_prime(candidate)) return candidate;
  }
  throw InvalidInput("the numbers are too long: the transform primes are used up");
}

/// The Jacobi symbol (a/n), for odd n.
int jacobi(Word a, Word n) {
  int sign = 1;
  while (a != 0) {
    const int twos = std::countr_zero(a);
    a >>= twos;
    if (twos % 2 != 0 && (n % 8 == 3 || n % 8 == 5)) sign = -sign;
    if (a % 4 == 3 && n % 4 == 3) sign = -sign;
    n = std::exchange(a, n % a);
  }
  return n == 1 ? sign : 0;
}

}  // namespace

TransformPrimes TransformPrimes::for_products() {
  static Table known;
  return {product_two_adicity, known};
}

TransformPrimes TransformPrimes::for_rationals() {
  static Table known;
  return {rational_two_adicity, known};
}

Word TransformPrimes::next() {
  const std::size_t index = taken_++;
  const Word before = index == 0 ? (Word{1} << transform_prime_bits) + 1 : last_;
  if (index >= known_->size()) return last_ = prime_below(before, two_adicity_);
  std::atomic<Word>& entry = (*known_)[index];
  if (entry == 0) entry = prime_below(before, two_adicity_);
  return last_ = entry;
}

Word primitive_two_power_root(const WordModulus& p) {
  Word non_square = 2;
  while (jacobi(non_square, p.value()) != -1) ++non_square;
  return p.power(non_square, (p.value() - 1) >> std::countr_zero(p.value() - 1));
}

}  // namespace truncres::detail
