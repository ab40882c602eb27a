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

std::vector<Word> first_primes(std::size_t count, int two_adicity) {
  std::vector<Word> primes(count);
  Word last = (Word{1} << transform_prime_bits) + 1;
  for (Word& prime : primes) prime = last = prime_below(last, two_adicity);
  return primes;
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
  static const std::vector<Word> first = first_primes(24, product_two_adicity);
  return {product_two_adicity, first};
}

TransformPrimes TransformPrimes::for_rationals() {
  static const std::vector<Word> first = first_primes(96, rational_two_adicity);
  return {rational_two_adicity, first};
}

Word TransformPrimes::next() {
  last_ = taken_ < first_->size() ? (*first_)[taken_] : prime_below(last_, two_adicity_);
  ++taken_;
  return last_;
}

Word primitive_two_power_root(const WordModulus& p) {
  Word non_square = 2;
  while (jacobi(non_square, p.value()) != -1) ++non_square;
  return p.power(non_square, (p.value() - 1) >> std::countr_zero(p.value() - 1));
}

}  // namespace truncres::detail
