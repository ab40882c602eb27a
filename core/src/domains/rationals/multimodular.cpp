#include "domains/rationals/multimodular.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "domains/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

double real(std::size_t n) { return static_cast<double>(n); }

double log2_denominator(const mpq_class& a) {
  return a.get_den() == 1 ? 0 : log2_magnitude(a.get_den());
}

mpz_class power(const mpz_class& base, std::size_t exponent) {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), base.get_mpz_t(), exponent);
  return result;
}

}  // namespace

Multimodular::Multimodular(const Instance& instance, Context& context)
    : instance_(instance),
      context_(context),
      p_(context, instance.p, instance.columns_read),
      p_norms_(p_.log2_norms(instance.at)) {
  if (instance.has_second_operand()) {
    q_norms_ = q_.emplace(context, instance.q, instance.columns_read).log2_norms(instance.at);
    return;
  }
  // Dividing the Sylvester matrix's first column by lc(P) leaves entries 1 and m in it.
  for (std::size_t r = 0; r < log_radii.size(); ++r) {
    p_norms_[r] = std::max(p_norms_[r], 0.0) + 0.5;
    q_norms_[r] = p_norms_[r] + std::log2(real(instance.m));
  }
}

double Multimodular::result_bits(std::size_t terms) const {
  double bits = std::numeric_limits<double>::infinity();
  for (std::size_t r = 0; r < log_radii.size(); ++r) {
    bits = std::min(bits, real(instance_.n) * p_norms_[r] + real(instance_.m) * q_norms_[r] -
                              real(terms - 1) * log_radii[r]);
  }
  const double sign_and_rounding = 2;
  return std::max(bits + real(instance_.degree_bound) * log2_denominator(instance_.at), 0.0) +
         sign_and_rounding;
}

double Multimodular::minor_bits() const {
  const double scale_bits = log2_denominator(instance_.at);
  return real(instance_.n) * (std::max(p_norms_[0], 0.0) + real(p().degree_x()) * scale_bits) +
         real(instance_.m) * (std::max(q_norms_[0], 0.0) + real(q().degree_x()) * scale_bits) + 2;
}

double Multimodular::operand_bits() const {
  return std::max({p_norms_[0], q_norms_[0], 0.0}) +
         std::log2(real(instance_.m + instance_.n + 2)) +
         real(std::max(p().degree_x(), q().degree_x())) * log2_denominator(instance_.at);
}

std::vector<Word> Multimodular::take_primes(double bits) {
  const Charge list(context_.memory(), static_cast<std::size_t>(std::clamp(bits, 0.0, 0x1p60)), 1);
  std::vector<Word> primes;
  while (primes.empty() || bits > 0) {
    if (primes.size() % 256 == 255) context_.checkpoint();
    const Word prime = primes_.next();
    if (mpz_divisible_ui_p(instance_.at.get_den_mpz_t(), prime) != 0) continue;
    primes.push_back(prime);
    bits -= product_bits({&prime, 1});
  }
  return primes;
}

void Multimodular::for_images(std::span<const Word> primes, double nanoseconds_each,
                              FunctionRef<void(std::size_t, const Image&)> work) const {
  const auto run = [&](std::size_t i, Context& context) {
    Image image{make_word_ring(context, primes[i]), {}};
    const Ring& field = *image.field;
    const auto reduced = [&](const mpz_class& a) {
      return field.scalar(mpz_fdiv_ui(a.get_mpz_t(), primes[i]));
    };
    image.operands = {p_.reduce(field, primes[i]), q_ ? q_->reduce(field, primes[i]) : Operand(),
                      reduced(instance_.at.get_num())};
    field.scale(image.operands.at, image.operands.at,
                field.reciprocal(reduced(instance_.at.get_den())));
    work(i, image);
  };
  if (primes.size() == 1) return run(0, context_);

  const Context::Stage stage(context_, 1);
  const auto nanoseconds = static_cast<std::size_t>(std::min(nanoseconds_each, 1e9));
  context_.for_ranges(primes.size(), nanoseconds, [&](std::size_t begin, std::size_t end) {
    Context part = Context::part_of(context_);
    for (std::size_t i = begin; i < end; ++i) run(i, part);
    stage.advance(end, primes.size());
  });
}

void Multimodular::make_integral(const Ring& field, Word prime, Span coefficients) const {
  const WordModulus p(prime);
  const Word b = mpz_fdiv_ui(instance_.at.get_den_mpz_t(), p.value());
  field.scale(coefficients, coefficients, field.scalar(p.power(b, instance_.degree_bound)));
}

mpz_class Multimodular::denominator() const {
  // A discriminant is homogeneous of degree 2m - 2 in P.
  const std::size_t q_exponent = q_ ? instance_.m : instance_.n;
  return power(p().denominator(), instance_.n) * power(q().denominator(), q_exponent) *
         power(instance_.at.get_den(), instance_.degree_bound);
}

double product_bits(std::span<const Word> primes) {
  double bits = 0;
  for (const Word prime : primes) bits += std::log2(static_cast<double>(prime)) - 1e-6;
  return bits;
}

}  // namespace truncres::detail
