// The constants here are fitted to the benchmark; the tests hold the bytes against measured peaks.
#include <algorithm>
#include <cmath>
#include <truncres/estimate.hpp>

#include "domains/instance.hpp"
#include "resultant/series.hpp"

namespace truncres {
namespace {

using detail::Instance;

// Operands far shorter in x than the result need much more memory if they are singular, but seldom
// are. Reserving for that in full would turn away work that fits with ease.
constexpr double singular_allowance = 128 << 20;

constexpr double huge_page_overhead = 6 << 20;

double real(std::integral auto n) { return static_cast<double>(n); }

std::size_t saturated(double x) { return static_cast<std::size_t>(std::min(x, 0x1p62)); }

double bits(const mpz_class& a) { return real(mpz_sizeinbase(a.get_mpz_t(), 2)); }

/// What is read of an operand.
struct OperandSize {
  double columns = 1;
  double entries = 0;
  /// Over the rationals, of the longest entry once the denominators are cleared, and of their lcm.
  double entry_bits = 0;
  double denominator_bits = 0;
};

OperandSize operand_size(const Polynomial& a, std::size_t columns_read) {
  OperandSize result;
  for (std::ptrdiff_t j = 0; j <= a.degree_y(); ++j) {
    const double length = std::min(real(a.row_degree(j) + 1), real(columns_read));
    result.columns = std::max(result.columns, length);
    result.entries += length;
  }
  if (!a.field().is_rational()) return result;

  // Past this length the lcm is too slow to follow, and each new factor counts in full.
  constexpr double longest_lcm = 1 << 13;
  mpz_class lcm = 1;
  mpz_class factor;
  for (const auto& row : PolynomialRows::numbers(a)) {
    for (std::size_t i = 0; i < std::min(row.size(), columns_read); ++i) {
      const mpz_class& denominator = row[i].get_den();
      result.entry_bits = std::max(result.entry_bits, bits(row[i].get_num()));
      if (denominator == 1) continue;
      factor = denominator / gcd(denominator, lcm);
      if (bits(lcm) + bits(factor) < longest_lcm) {
        lcm *= factor;
      } else {
        result.denominator_bits += bits(factor) - 1;
      }
    }
  }
  result.denominator_bits += bits(lcm);
  result.entry_bits += result.denominator_bits;
  return result;
}

/// The sizes of an instance that its cost depends on.
struct InstanceSize {
  explicit InstanceSize(const Instance& instance)
      : p(operand_size(instance.p, instance.columns_read)),
        q(instance.has_second_operand() ? operand_size(instance.q, instance.columns_read) : p),
        gives_series(instance.operation == Operation::resultant || !instance.has_second_operand()),
        degrees(real(instance.m + instance.n)),
        terms(real(gives_series ? instance.terms
                                : std::min(instance.terms, 4 * detail::first_precision))) {}

  OperandSize p;
  OperandSize q;
  bool gives_series;
  double degrees;
  double terms;
};

/// The cost in one finite field, whose products take so many transform primes.
Estimate in_finite_field(const Instance& instance, const InstanceSize& size, double width,
                         double channels) {
  const double columns = std::min(std::max(size.p.columns, size.q.columns), size.terms);
  const double points = size.degrees + 16;
  const double levels = std::log2(points) + std::pow(std::log2(2 * columns), 2) / 4;
  const double conversions = width == 1 ? 0 : 25 * width * (1 + width / 6);
  const double shifts = instance.at == 0 ? 0 : 30 * (size.p.entries + size.q.entries);
  const double gcd = size.degrees * std::log2(points) * (12 * channels + conversions);
  const double nanoseconds = 3000 * channels + gcd + shifts * (channels + conversions / 10) +
                             points * size.terms * (0.8 * channels * levels + 2 * conversions);

  // Regular input holds columns in proportion to its own degree in x. A singular part makes them as
  // long as the result; a small characteristic multiplies its precision, and a discriminant's
  // leading coefficient can double it.
  const mpz_class& p = instance.p.field().characteristic();
  const double entry = 8 * (9 * channels + 6 * width);
  const double lifted = p != 0 && p < instance.terms ? 32 * std::log2(size.terms) : 0;
  const double singular =
      (points * (instance.has_second_operand() ? 1 : 2) + lifted) * size.terms * entry;
  const double for_columns =
      std::min(singular, std::max(3 * columns * points * entry, singular_allowance));
  const double longest = instance.at == 0 ? 0 : std::max(size.p.columns, size.q.columns);
  const double bytes = for_columns + (16 * points + 4 * (size.terms + longest)) * entry +
                       8 * width * (size.p.entries + size.q.entries) + 16384 * (4 + channels);
  // Past a small size, memory comes in huge pages.
  return {nanoseconds * 1e-9, saturated(bytes + (bytes > 160'000 ? huge_page_overhead : 0)), 0, {}};
}

double result_entries(const Instance& instance, const InstanceSize& size) {
  if (size.gives_series) return real(instance.k.value_or(instance.terms));
  return instance.operation == Operation::leading_term ? 1 : size.degrees * size.terms;
}

Estimate over_prime_field(const Instance& instance, const InstanceSize& size, unsigned threads) {
  const mpz_class& p = instance.p.field().characteristic();
  const double lifted_bits = bits(p) + (p < instance.terms ? std::log2(size.terms) : 0);
  const double span = 2 * std::max(size.terms, size.degrees) + 32;
  const bool is_own_channel = bits(p) <= detail::transform_prime_bits && p >= instance.terms &&
                              std::exp2(real(mpz_scan1(p.get_mpz_t(), 1))) >= 32 * span;
  const double product_bits = 2 * lifted_bits + std::log2(size.terms * (size.degrees + 2));
  Estimate estimate = in_finite_field(instance, size, real(mpz_size(p.get_mpz_t())),
                                      is_own_channel ? 1 : std::ceil(product_bits / 48.9));
  const double entries = result_entries(instance, size);
  const double non_zero = size.gives_series ? size.terms : entries;
  estimate.digits = saturated(entries + non_zero * bits(p) * std::log10(2));
  // Each helping thread has a huge page or more of its own.
  const double helpers =
      real(estimate.bytes) > huge_page_overhead ? real(std::max(threads, 1U) - 1) : 0;
  estimate.bytes = saturated(real(estimate.bytes) + helpers * (2 << 20) +
                             entries * real(detail::number_bytes(0)) + non_zero * bits(p) / 8);
  estimate.method = "moroz-schost";
  return estimate;
}

Estimate over_rationals(const Instance& instance, const InstanceSize& size, unsigned threads) {
  const double point_bits = instance.at == 0 ? 0 : bits(instance.at.get_num()) + 1;
  const double scale_bits = instance.at.get_den() == 1 ? 0 : bits(instance.at.get_den());
  const auto row_bits = [&](const OperandSize& a) {
    return a.entry_bits + std::log2(a.columns) + 1.5 * std::log2(size.degrees + 2) +
           (a.columns - 1) * point_bits;
  };
  const double shared_bits = real(instance.degree_bound) * scale_bits + 64;
  double numerator_bits =
      real(instance.n) * row_bits(size.p) + real(instance.m) * row_bits(size.q) + shared_bits;
  double denominator_bits = real(instance.n) * size.p.denominator_bits +
                            real(instance.m) * size.q.denominator_bits + shared_bits;
  if (instance.operation == Operation::pseudo_inverse) denominator_bits = numerator_bits *= 2;
  const double primes = std::ceil(numerator_bits / 48);

  const Estimate image =
      in_finite_field(instance, size, 1, size.terms + size.degrees > 1 << 18 ? 3 : 1);
  const double entries = result_entries(instance, size);
  const double non_zero = size.gives_series ? size.terms : entries;
  const double operand_bytes = size.p.entries * (104 + size.p.entry_bits / 8) +
                               size.q.entries * (104 + size.q.entry_bits / 8);
  const double result_bits = non_zero * (numerator_bits + denominator_bits);
  const double bytes = real(image.bytes) * std::min(primes, real(std::max(threads, 1U))) +
                       operand_bytes + primes * (1024 + 8 * non_zero) +
                       entries * real(detail::number_bytes(0)) + result_bits / 4;
  const double seconds =
      primes * (image.seconds + 1e-10 * operand_bytes) + non_zero * std::pow(primes, 1.4) * 2e-8;
  return {seconds, saturated(bytes), saturated(2 * entries + result_bits * std::log10(2)),
          "moroz-schost"};
}

}  // namespace

Estimate estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                  const Expansion& expansion, unsigned threads) {
  const Instance instance(operation, p, q, expansion);
  if (instance.vanishes) {
    const bool gives_series = operation == Operation::resultant;
    const double zeros = gives_series ? real(instance.k.value_or(0)) : 0;
    return {zeros * 5e-8, saturated(zeros * real(detail::number_bytes(0))), saturated(zeros),
            "moroz-schost"};
  }
  const InstanceSize size(instance);
  return p.field().is_rational() ? over_rationals(instance, size, threads)
                                 : over_prime_field(instance, size, threads);
}

}  // namespace truncres
