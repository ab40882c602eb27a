#include "domains/rationals/cost.hpp"

#include <algorithm>
#include <cmath>

#include "domains/prime_field/profile.hpp"
#include "kernel/primes.hpp"
#include "plan/polynomial_rows.hpp"

namespace truncres::detail {
namespace {

double length_in_bits(const mpz_class& a) {
  return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2));
}

/// What is read of an operand.
struct OperandSize {
  OperandSize(const Polynomial& a, std::size_t columns_read);

  double columns = 1;
  double entries = 0;
  double terms = 0;
  /// Of the longest entry once the denominators are cleared, and of their lcm.
  double entry_bits = 0;
  double denominator_bits = 0;
};

OperandSize::OperandSize(const Polynomial& a, std::size_t columns_read) {
  // Past this length the lcm is too slow to follow, and each new factor counts in full.
  constexpr double longest_lcm = 1 << 13;
  mpz_class lcm = 1;
  mpz_class factor;
  for (const auto& row : PolynomialRows::numbers(a)) {
    const std::size_t length = std::min(row.size(), columns_read);
    columns = std::max(columns, static_cast<double>(length));
    entries += static_cast<double>(length);
    for (std::size_t i = 0; i < length; ++i) {
      if (sgn(row[i]) == 0) continue;
      ++terms;
      entry_bits = std::max(entry_bits, length_in_bits(row[i].get_num()));
      const mpz_class& denominator = row[i].get_den();
      if (denominator == 1) continue;
      factor = denominator / gcd(denominator, lcm);
      if (length_in_bits(lcm) + length_in_bits(factor) < longest_lcm) {
        lcm *= factor;
      } else {
        denominator_bits += length_in_bits(factor);
      }
    }
  }
  if (lcm != 1) denominator_bits += length_in_bits(lcm);
  entry_bits += denominator_bits;
}

}  // namespace

FieldProfile rational_profile(const Instance& instance) {
  static const mpz_class first_prime = TransformPrimes::for_rationals().next();
  FieldProfile profile = prime_field_profile(first_prime, instance);
  profile.characteristic = ~Word{0};  // no size that fits in memory comes near any of the primes
  return profile;
}

DomainCost rational_cost(const Instance& instance, double coefficients) {
  const OperandSize p(instance.p, instance.columns_read);
  const OperandSize q =
      instance.has_second_operand() ? OperandSize(instance.q, instance.columns_read) : p;
  const auto m = static_cast<double>(instance.m);
  const auto n = static_cast<double>(instance.n);
  const mpq_class& at = instance.at;
  const double point_bits = at == 0 ? 0 : length_in_bits(at.get_num()) + 1;
  const double scale_bits = at.get_den() == 1 ? 0 : length_in_bits(at.get_den());

  // Hadamard's bound, from the Euclidean norm of the sums over each row.
  const auto norm_bits = [&](const OperandSize& a) {
    return a.entry_bits + std::log2(a.terms * std::min(a.terms, a.columns) + 1) / 2 +
           (a.columns - 1) * point_bits;
  };
  const double derivative_bits = instance.has_second_operand() ? 0 : std::log2(m) + 1;
  const double shared_bits = static_cast<double>(instance.degree_bound) * scale_bits;
  double numerator_bits = n * norm_bits(p) + m * (norm_bits(q) + derivative_bits) + shared_bits + 8;
  double denominator_bits = n * p.denominator_bits + m * q.denominator_bits + shared_bits;
  if (instance.operation == Operation::pseudo_inverse) {
    denominator_bits = numerator_bits = 2 * numerator_bits + 128;
  }
  const double primes = std::ceil(numerator_bits / 48.9);

  const double entries = p.entries + q.entries;
  const double term_words = (p.terms * p.entry_bits + q.terms * q.entry_bits) / 64;
  const double nanoseconds = primes * (3000 + entries + 2 * term_words) +
                             coefficients * (100 + 12 * std::pow(primes, 1.4));
  const double bytes = 16 * entries + 104 * (p.terms + q.terms) + 8 * term_words +
                       primes * (1024 + 8 * coefficients);
  return {primes, {nanoseconds, bytes}, numerator_bits + denominator_bits};
}

}  // namespace truncres::detail
