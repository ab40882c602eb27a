#include "curves/roots/digits.hpp"

#include <algorithm>
#include <cstdint>

namespace truncres::curves {
namespace {

using detail::ComplexBlock;
using detail::digit_bits;

constexpr mp_limb_t digit_mask = (mp_limb_t{1} << digit_bits) - 1;
constexpr slong most_digits = 256;     // beyond, a block no longer fits the cache
constexpr double log_step_error = 30;  // in units of the first digit

slong position_of(slong bit) { return (bit >= 0 ? bit : bit - digit_bits + 1) / digit_bits; }

/// Extends [begin, end) to the positions of all digits of the midpoint.
void cover_digits(const acb_struct* z, slong& begin, slong& end) {
  for (const arf_struct* x : {arb_midref(&z->real), arb_midref(&z->imag)}) {
    if (arf_is_zero(x) != 0) continue;
    begin = std::min(begin, position_of(ARF_EXP(x) - arf_bits(x)));
    end = std::max(end, position_of(ARF_EXP(x) - 1) + 1);
  }
}

double digit_at(const arf_struct* x, slong position) {
  if (arf_is_zero(x) != 0) return 0;
  const mp_limb_t* limbs = nullptr;
  slong size = 0;
  ARF_GET_MPN_READONLY(limbs, size, x);
  const auto limb = [&](slong i) { return i >= 0 && i < size ? limbs[i] : 0; };
  const slong bit = position * digit_bits - (ARF_EXP(x) - 64 * size);
  const mp_limb_t word = limb(bit >> 6) >> (bit & 63) | limb((bit >> 6) + 1)
                                                            << 1 << (63 - (bit & 63));
  const auto digit = static_cast<double>(word & digit_mask);
  return ARF_SGNBIT(x) != 0 ? -digit : digit;
}

Complex digit_at(const acb_struct* z, slong position) {
  return {digit_at(arb_midref(&z->real), position), digit_at(arb_midref(&z->imag), position)};
}

/// The sum of one lane's signed digits, of which the first has the given position.
void assemble(arf_struct* x, std::span<const ComplexBlock> digits,
              detail::RealBlock ComplexBlock::*part, std::size_t lane, slong position) {
  const auto digit = [&](std::size_t j) { return static_cast<slong>((digits[j].*part)[lane]); };
  std::size_t count = digits.size();
  while (count > 0 && digit(count - 1) == 0) --count;
  if (count == 0) return;
  const bool negative = digit(count - 1) < 0;
  std::vector<mp_limb_t> limbs(count * digit_bits / 64 + 2);
  slong carry = 0;
  for (std::size_t j = 0; j < count; ++j) {
    carry += negative ? -digit(j) : digit(j);
    const mp_limb_t unsigned_digit = carry & digit_mask;
    const std::size_t bit = j * digit_bits;
    limbs[bit / 64] |= unsigned_digit << bit % 64;
    limbs[bit / 64 + 1] |= unsigned_digit >> 1 >> (63 - bit % 64);
    carry >>= digit_bits;
  }
  while (limbs.back() == 0) limbs.pop_back();
  arf_set_mpn(x, limbs.data(), std::ssize(limbs), negative ? 1 : 0);
  arf_mul_2exp_si(x, x, position * digit_bits);
}

}  // namespace

DigitPolynomial::DigitPolynomial(const BallPolynomial& f, slong bits) {
  terms.reserve(f->length);
  for (slong i = f->length; i-- > 0;) {
    const acb_struct* a = f->coeffs + i;
    slong begin = WORD_MAX;
    slong end = WORD_MIN;
    cover_digits(a, begin, end);
    if (begin > end) begin = end = 0;
    double log_error = log_radius(a);
    if (const slong least = end - bits / digit_bits - 2; begin < least) {
      begin = least;
      log_error = std::max(log_error, static_cast<double>(begin * digit_bits + 1)) + 1;
    }
    terms.push_back(
        {digits.size(), static_cast<std::size_t>(end - begin), begin, log_upper(a), log_error});
    for (slong j = begin; j < end; ++j) digits.push_back(digit_at(a, j));
  }
}

bool DigitBlock::add(const acb_struct* point, double log_modulus, double log_tolerance) {
  if (size_ == points_.size()) return false;
  DigitBlock grown = *this;
  grown.points_[grown.size_++] = point;
  grown.real_ = f_->real() && arf_is_zero(arb_midref(&point->imag)) != 0;
  grown.log_modulus_ = std::max(log_modulus_, log_modulus);
  grown.log_tolerance_ = std::min(log_tolerance_, log_tolerance);
  cover_digits(point, grown.begin_, grown.end_);
  if (grown.end_ - grown.begin_ > slong{detail::most_point_digits} || grown.width() > most_digits)
    return false;
  if (size_ > 0 && (grown.real_ != real_ || grown.width() > 2 * width())) return false;
  *this = grown;
  return true;
}

// A partial value is at most n + 1 times its largest term, and twice that with its error. The
// kernel wants three bits more, and one covers the rounding of logarithms.
double DigitBlock::headroom() const { return std::log2(static_cast<double>(f_->degree() + 1)) + 5; }

slong DigitBlock::width() const {
  const double bits =
      f_->log_largest_term(log_modulus_) - log_tolerance_ + 2 * headroom() + log_step_error;
  return std::max<slong>(static_cast<slong>(bits / digit_bits) + 2, 6);
}

double DigitBlock::nanoseconds() const {
  const auto products = static_cast<double>(width() * (end_ - begin_ + 3));
  return static_cast<double>(f_->degree() + 1) * (5 + products * (real_ ? 0.4 : 0.7)) + 2000;
}

std::array<ComplexBall, detail::block_points> DigitBlock::evaluate(
    const DigitPolynomial& f, const detail::RootKernels& kernels) const {
  const slong count = width();
  const double room = headroom();
  double log_term = -infinity;
  double log_error = -infinity;  // of the worst step, as it counts in the present one
  std::vector<detail::DigitStep> steps;
  steps.reserve(f.terms.size());
  for (const DigitPolynomial::Term& term : f.terms) {
    log_term = std::max(log_term + log_modulus_, term.log_bound);
    const slong position = position_of(static_cast<slong>(log_term + room)) + 1 - count;
    const double log_rounding = static_cast<double>(position * digit_bits) + log_step_error;
    log_error = std::max({log_error + log_modulus_, log_rounding, term.log_error});
    steps.push_back({{f.digits.data() + term.begin, term.count}, term.position, position});
  }

  std::vector<ComplexBlock> memory(2 * count + end_ - begin_);
  const std::span value = std::span(memory).first(count);
  const std::span point = std::span(memory).subspan(2 * count);
  for (std::size_t lane = 0; lane < size_; ++lane) {
    for (slong j = begin_; j < end_; ++j) point[j - begin_].set(lane, digit_at(points_[lane], j));
  }
  kernels.digit_horner({steps, point, begin_, real_}, value,
                       std::span(memory).subspan(count, count));

  // Each of the n + 1 steps has two errors, and one more bit covers the rounding of logarithms.
  log_error += std::log2(static_cast<double>(steps.size())) + 2;
  std::array<ComplexBall, detail::block_points> values;
  for (std::size_t lane = 0; lane < size_; ++lane) {
    const slong position = steps.back().position;
    assemble(arb_midref(&values[lane]->real), value, &ComplexBlock::re, lane, position);
    if (!real_) assemble(arb_midref(&values[lane]->imag), value, &ComplexBlock::im, lane, position);
    widen(values[lane], log_error, real_);
  }
  return values;
}

}  // namespace truncres::curves
