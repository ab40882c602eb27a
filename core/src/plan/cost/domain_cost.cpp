#include "plan/cost/domain_cost.hpp"

#include <cmath>

#include "kernel/primes.hpp"
#include "modular/modulus/factors.hpp"
#include "modular/rationals/number_field.hpp"
#include "modular/rationals/splitting.hpp"
#include "plan/series/image_plan.hpp"
#include "plan/size_bounds.hpp"
#include "ring/extension/extension_lanes.hpp"

namespace truncres::detail {
namespace {

/// That a prime adds to a product of primes.
constexpr double prime_bits = 48.9;
/// Of setting up the ring and the tables for a prime.
constexpr double prime_nanoseconds = 3000;

double length_in_bits(const mpz_class& a) {
  return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2));
}

/// What is read of an operand.
struct OperandSize {
  OperandSize(const Parts& a, const NumberField& field, std::size_t columns_read);

  double columns = 1;
  double entries = 0;
  double terms = 0;
  double parts = 0;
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
  a.for_each([&](const Monomial& monomial, const Polynomial& part) {
    ++parts;
    highest_power = real(a.generator_power(monomial));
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
  entry_bits += denominator_bits + highest_power * std::max(field.log2_root(), 0.0);
}

FieldProfile extension_profile(FieldProfile base, std::size_t degree) {
  const auto n = static_cast<double>(degree);
  base.degree = n;
  base.channels *= degree < Cutoffs().long_extension ? 2 * n - 1 : 2.2 * n;
  base.units = std::pow(base.units + 1, n) - 1;
  if (has_extension_lanes(base.characteristic, degree)) {
    base.lane_nanoseconds = 0.5 * n * (n + 3);
  } else {
    const double product = base.width == 1 ? 0.7 : 10 + 2 * base.width * base.width;
    base.lane_nanoseconds = 4 * product * n * (std::min(n, 64.0) + 5);
  }
  return base;
}

/// Whether primes that split a field of this degree repay the search for them, even if they are as
/// rare as can be: one in n!.
bool is_worth_splitting(std::size_t degree, const Outline& outline, const Cutoffs& cutoffs) {
  if (degree == 1 || degree > most_split_degree) return false;
  if (outline.operation == Operation::pseudo_inverse) return false;
  const double n = real(degree);
  const double terms = real(outline.gives_series() ? outline.exponents.count
                                                   : std::min(outline.terms, usual_precision));
  const double image_nanoseconds = prime_nanoseconds + 30 * real(outline.m + outline.n) * terms;
  const double search = std::tgamma(n + 1) * (1000 + 100 * n * n) + 10'000 * n;
  return 100 * search < real(cutoffs.split_percent) * 3 * n * image_nanoseconds;
}

}  // namespace

DomainCost::DomainCost(const Inputs& inputs, const Outline& outline, const Cutoffs& cutoffs) {
  switch (inputs.domain()) {
    case Domain::finite_field:
      over_finite_field(inputs, outline);
      break;
    case Domain::number_field:
      over_number_field(inputs, outline, cutoffs);
      break;
    case Domain::modulus:
      over_modulus(inputs, outline);
  }
  if (inputs.coordinates() > 1 && !splits)
    profile = extension_profile(profile, inputs.coordinates());
}

void DomainCost::over_finite_field(const Inputs& inputs, const Outline& outline) {
  const mpz_class& p = inputs.field().characteristic();
  profile = prime_field_profile(p, outline);
  coefficient_bits = length_in_bits(p);
  fixed_.bytes = 8 * outline.entries_read() * profile.width * real(inputs.coordinates());
  each_.nanoseconds = 30 * real(inputs.coordinates());
}

void DomainCost::over_number_field(const Inputs& inputs, const Outline& outline,
                                   const Cutoffs& cutoffs) {
  const NumberField field(inputs.minimal_polynomial);
  const OperandSize p(inputs.p.parts, field, inputs.columns);
  const OperandSize q = inputs.q ? OperandSize(inputs.q->parts, field, inputs.columns) : p;
  const double degree = real(field.degree());
  const double m = real(outline.m);
  const double n = real(outline.n);

  double point_bits = 0;
  double scale_bits = 0;
  if (!inputs.at.empty()) {
    const mpz_class denominator = field.denominator(inputs.at);
    scale_bits = denominator == 1 ? 0 : length_in_bits(denominator);
    point_bits = std::max(field.log2_size(inputs.at) + scale_bits, 0.0) + 2;
  }
  // Hadamard's bound, from the Euclidean norm of the sums over each row.
  const auto norm_bits = [&](const OperandSize& a) {
    return a.entry_bits + std::log2(a.terms * std::min(a.terms, a.columns * a.parts) + 1) / 2 +
           (a.columns - 1) * point_bits;
  };
  const double derivative_bits = inputs.q ? 0 : std::log2(m) + 1;
  const double shared_bits =
      std::min(real(outline.degree_bound), n * p.columns + m * q.columns) * scale_bits;
  double numerator_bits = n * norm_bits(p) + m * (norm_bits(q) + derivative_bits) + shared_bits +
                          field.coordinate_bits() + 8;
  double denominator_bits = n * p.denominator_bits + m * q.denominator_bits + shared_bits;
  if (outline.operation == Operation::pseudo_inverse) {
    denominator_bits = numerator_bits = 2 * degree * numerator_bits + 128;
  }

  const double primes = std::ceil(numerator_bits / prime_bits);
  const double entries = degree == 1 ? p.entries + q.entries : degree * outline.entries_read();
  const double term_words = (p.terms * p.entry_bits + q.terms * q.entry_bits) / 64;
  profile = transform_prime_profile(outline);
  splits = is_worth_splitting(field.degree(), outline, cutoffs);
  images = splits ? degree * primes : primes;
  coefficient_bits = numerator_bits + denominator_bits;
  fixed_ = {primes * (prime_nanoseconds + entries + 2 * term_words),
            16 * entries + 104 * (p.terms + q.terms) + 8 * term_words + 1024 * primes};
  each_ = {degree * (100 + 12 * std::pow(primes, 1.4)), degree * 8 * primes};
}

// From a brief trial division. The large factors count as one field.
void DomainCost::over_modulus(const Inputs& inputs, const Outline& outline) {
  over_finite_field(inputs, outline);
  mpz_class rest = inputs.field().characteristic();
  mpz_class powers = 1;  // those of small primes that may have to go over the integers
  std::vector<Word> small;
  const Word bound = std::min<Word>(largest_divisor(outline), 1 << 12);
  for (const ModulusFactor& factor : small_factors(rest, bound, [] {})) {
    if (!factor.is_small) continue;
    small.push_back(factor.base.get_ui());
    rest /= factor.modulus;
    if (factor.modulus != factor.base || outline.indices) powers *= factor.modulus;
  }
  if (small.empty()) return;
  profile = rest == 1 ? transform_prime_profile(outline) : prime_field_profile(rest, outline);
  if (!outline.indices) {
    FieldProfile least = prime_field_profile(small[0] * powers, outline);
    least.characteristic = small[0];
    least.units = real(small[0] - 1);
    const MethodCost each = ImagePlan(outline, least, {}).cost;
    fixed_.nanoseconds += real(small.size()) * each.nanoseconds;
    fixed_.bytes += working_bytes(each.bytes + each.singular_bytes, 1, 1);
  }
  if (powers == 1) return;
  const double primes = std::ceil(primes_over_integers(outline, powers));
  images += primes / profile.channels;
  fixed_.nanoseconds += primes * (prime_nanoseconds + outline.entries_read());
  fixed_.bytes += (128 + coefficient_bits / 4) * outline.entries_read();
  each_ = {each_.nanoseconds + 30 * primes, 128 + 16 * primes};
}

FieldProfile prime_field_profile(const mpz_class& p, const Outline& outline) {
  const std::size_t bits = mpz_sizeinbase(p.get_mpz_t(), 2);
  const auto width = static_cast<double>(mpz_size(p.get_mpz_t()));
  const auto terms = static_cast<double>(outline.terms);
  const auto degrees = static_cast<double>(outline.m + outline.n);
  const bool is_lifted = p < outline.terms;
  const bool is_transform_prime =
      bits <= transform_prime_bits && !is_lifted &&
      std::exp2(mpz_scan1(p.get_mpz_t(), 1)) >= 4 * std::max(terms, degrees) + 64;
  const double product_bits = 2 * (static_cast<double>(bits) + (is_lifted ? std::log2(terms) : 0)) +
                              std::log2(terms * (degrees + 2));
  // One figure for each arithmetic of the kernels, and then for plain lanes on GMP.
  const double lane_nanoseconds = bits <= 30     ? 0.1
                                  : bits <= 49   ? 0.12
                                  : bits <= 60   ? 0.35
                                  : bits <= 64   ? 0.5
                                  : bits <= 1762 ? width * (4 + 1.6 * width)
                                                 : 2 * width * width;
  return {width, is_transform_prime ? 1 : std::ceil(product_bits / prime_bits), lane_nanoseconds,
          p.fits_ulong_p() ? p.get_ui() : ~Word{0}, bits > 64 ? 0x1p64 : p.get_d() - 1};
}

FieldProfile transform_prime_profile(const Outline& outline) {
  static const mpz_class first_prime = TransformPrimes::for_rationals().next();
  return prime_field_profile(first_prime, outline);
}

double primes_over_integers(const Outline& outline, const mpz_class& divisor) {
  const double bits = length_in_bits(divisor);
  const double row_bits = bits + std::log2(outline.entries_read() + 1) / 2;
  const double point_bits = outline.is_shifted ? real(outline.degree_bound) * bits : 0;
  return (real(outline.m + outline.n) * row_bits + point_bits + 8) / prime_bits;
}

}  // namespace truncres::detail
