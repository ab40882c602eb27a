#include "modular/rationals/number_field.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace truncres::detail {
namespace {

constexpr double log2_of_zero = -std::numeric_limits<double>::infinity();

/// Of the sum of |c_j| 2^(j log2_radius).
double log2_value(std::span<const mpq_class> polynomial, double log2_radius) {
  double sum = log2_of_zero;
  for (std::size_t j = 0; j < polynomial.size(); ++j) {
    if (polynomial[j] == 0) continue;
    sum = log2_sum(sum, log2_bound(polynomial[j]) + static_cast<double>(j) * log2_radius);
  }
  return sum;
}

/// Cauchy's bound: no root lies past a radius at which the leading term outweighs all the others.
double log2_root_bound(std::span<const mpq_class> t) {
  const std::span tail = t.first(t.size() - 1);
  double low = log2_of_zero;
  for (std::size_t j = 0; j < tail.size(); ++j) {
    if (t[j] != 0) low = std::max(low, log2_bound(t[j]) / static_cast<double>(tail.size() - j));
  }
  // At twice that radius the other terms are bounded by a geometric series.
  double high = low + 1;
  for (int step = 0; step < 8; ++step) {
    const double middle = (low + high) / 2;
    (log2_value(tail, middle) <= static_cast<double>(tail.size()) * middle ? high : low) = middle;
  }
  return high;
}

}  // namespace

// The conjugates of an element are a Vandermonde matrix times its coordinates in powers of c a. The
// square of its determinant is an integer, and by Hadamard's bound no minor passes n^((n-1)/2)
// times the (n - 1)th power of Mahler's measure of c a. The sum of a polynomial's magnitudes bounds
// its measure.
NumberField::NumberField(std::span<const mpq_class> t) : t_(t) {
  if (t.empty()) return;
  for (const mpq_class& c : t) scale_ = lcm(scale_, c.get_den());
  log2_root_ = log2_root_bound(t);
  const auto n = static_cast<double>(degree());
  const double log2_scale = log2_bound(scale_);
  const double measure = std::min(n * std::max(log2_root_ + log2_scale, 0.0),
                                  n * log2_scale + log2_value(t, -log2_scale) + 1e-3);
  coordinate_bits_ = (n + 1) / 2 * std::log2(n) + (n - 1) * (measure + log2_scale);
}

mpz_class NumberField::scale(std::size_t power) const {
  mpz_class result;
  mpz_pow_ui(result.get_mpz_t(), scale_.get_mpz_t(), power);
  return result;
}

mpz_class NumberField::denominator(const Coordinates& element) const {
  mpz_class result = 1;
  for (std::size_t j = 0; j < element.size(); ++j) {
    if (element[j] != 0) result = lcm(result, element[j].get_den() * scale(j));
  }
  return result;
}

double NumberField::log2_size(const Coordinates& element) const {
  return log2_value(element, log2_root_);
}

double NumberField::log2_span() const {
  const auto n = static_cast<double>(degree());
  return std::log2(n) + (n - 1) * std::max(log2_root_, 0.0);
}

std::vector<Word> NumberField::modulo(const WordModulus& p) const {
  std::vector<Word> residues(t_.size());
  std::ranges::transform(t_, residues.begin(), [&](const auto& c) { return residue_of(c, p); });
  return residues;
}

double log2_bound(const mpz_class& a) {
  if (a == 0) return 0;
  long exponent = 0;
  const double mantissa = std::abs(mpz_get_d_2exp(&exponent, a.get_mpz_t()));
  return static_cast<double>(exponent) + std::log2(mantissa) + 1e-7;
}

double log2_bound(const mpq_class& a) {
  return log2_bound(a.get_num()) - log2_bound(a.get_den()) + 1e-6;
}

double log2_sum(double a, double b) {
  const auto [low, high] = std::minmax(a, b);
  return low == log2_of_zero ? high : high + std::log2(1 + std::exp2(low - high)) + 1e-7;
}

Word residue_of(const mpq_class& a, const WordModulus& p) {
  const Word numerator = mpz_fdiv_ui(a.get_num_mpz_t(), p.value());
  if (a.get_den() == 1) return numerator;
  return p.multiply(numerator, p.invert(mpz_fdiv_ui(a.get_den_mpz_t(), p.value())));
}

}  // namespace truncres::detail
