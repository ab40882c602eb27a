#include "plan/cost/domain_cost.hpp"

#include <algorithm>
#include <cmath>

#include "kernel/primes.hpp"
#include "modular/rationals/number_field.hpp"
#include "modular/rationals/splitting.hpp"
#include "plan/cost/profile.hpp"
#include "poly/polynomial_rows.hpp"
#include "ring/extension/extension_ring.hpp"

namespace truncres::detail {
namespace {

double length_in_bits(const mpz_class& a) {
  return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2));
}

/// What is read of an operand.
struct OperandSize {
  OperandSize(const Parts& a, const NumberField& field, std::size_t columns_read);

  double columns = 1;
  double entries = 0;
  double terms = 0;
  /// Of the longest entry once the denominators are cleared, and of their lcm.
  double entry_bits = 0;
  double denominator_bits = 0;
};

OperandSize::OperandSize(const Parts& a, const NumberField& field, std::size_t columns_read) {
  // Past this length the lcm is too slow to follow, and each new factor counts in full.
  constexpr double longest_lcm = 1 << 13;
  mpz_class lcm = 1;
  mpz_class factor;
  const auto add = [&](const mpq_class& entry) {
    ++terms;
    entry_bits = std::max(entry_bits, length_in_bits(entry.get_num()));
    if (entry.get_den() == 1) return;
    factor = entry.get_den() / gcd(entry.get_den(), lcm);
    if (length_in_bits(lcm) + length_in_bits(factor) < longest_lcm) {
      lcm *= factor;
    } else {
      denominator_bits += length_in_bits(factor);
    }
  };
  double highest_power = 0;
  a.for_each([&](std::size_t power, const Polynomial& part) {
    highest_power = static_cast<double>(power);
    for (const auto& row : PolynomialRows::numbers(part)) {
      const std::size_t length = std::min(row.size(), columns_read);
      columns = std::max(columns, static_cast<double>(length));
      entries += static_cast<double>(length);
      for (std::size_t i = 0; i < length; ++i) {
        if (sgn(row[i]) != 0) add(row[i]);
      }
    }
  });
  if (lcm != 1) denominator_bits += length_in_bits(lcm);
  if (highest_power > 0) denominator_bits += highest_power * log2_bound(field.scale(1));
  entry_bits += denominator_bits + std::log2(highest_power + 1) / 2 +
                highest_power * std::max(field.log2_root(), 0.0);
}

}  // namespace

FieldProfile transform_prime_profile(const Instance& instance) {
  static const mpz_class first_prime = TransformPrimes::for_rationals().next();
  return prime_field_profile(first_prime, instance);
}

FieldProfile rational_profile(const Instance& instance) {
  const FieldProfile base = transform_prime_profile(instance);
  if (instance.coordinates() == 1 || is_worth_splitting(instance)) return base;
  return extension_profile(base, instance.coordinates());
}

DomainCost rational_cost(const Instance& instance, double coefficients) {
  const NumberField field(instance.minimal_polynomial);
  const OperandSize p(instance.p, field, instance.columns_read);
  const OperandSize q =
      instance.has_second_operand() ? OperandSize(instance.q, field, instance.columns_read) : p;
  const auto degree = static_cast<double>(field.degree());
  coefficients *= degree;
  const auto m = static_cast<double>(instance.m);
  const auto n = static_cast<double>(instance.n);
  double point_bits = 0;
  double scale_bits = 0;
  if (instance.is_shifted()) {
    const mpz_class denominator = field.denominator(instance.at);
    scale_bits = denominator == 1 ? 0 : length_in_bits(denominator);
    point_bits = std::max(field.log2_size(instance.at) + scale_bits, 0.0) + 2;
  }

  // Hadamard's bound, from the Euclidean norm of the sums over each row.
  const auto norm_bits = [&](const OperandSize& a) {
    return a.entry_bits + std::log2(a.terms * std::min(a.terms, a.columns) + 1) / 2 +
           (a.columns - 1) * point_bits;
  };
  const double derivative_bits = instance.has_second_operand() ? 0 : std::log2(m) + 1;
  const double shared_bits = static_cast<double>(instance.degree_bound) * scale_bits;
  double numerator_bits = n * norm_bits(p) + m * (norm_bits(q) + derivative_bits) + shared_bits +
                          field.coordinate_bits() + 8;
  double denominator_bits = n * p.denominator_bits + m * q.denominator_bits + shared_bits;
  if (instance.operation == Operation::pseudo_inverse) {
    denominator_bits = numerator_bits = 2 * degree * numerator_bits + 128;
  }
  const double primes = std::ceil(numerator_bits / 48.9);

  const double entries = degree == 1 ? p.entries + q.entries : degree * instance.entries_read();
  const double term_words = (p.terms * p.entry_bits + q.terms * q.entry_bits) / 64;
  const double nanoseconds = primes * (3000 + entries + 2 * term_words) +
                             coefficients * (100 + 12 * std::pow(primes, 1.4));
  const double bytes = 16 * entries + 104 * (p.terms + q.terms) + 8 * term_words +
                       primes * (1024 + 8 * coefficients);
  const double images = is_worth_splitting(instance) ? degree * primes : primes;
  return {images, {nanoseconds, bytes}, numerator_bits + denominator_bits};
}

}  // namespace truncres::detail
