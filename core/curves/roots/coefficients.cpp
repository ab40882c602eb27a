#include "curves/roots/coefficients.hpp"

#include <algorithm>

namespace truncres::curves {
namespace {

constexpr slong split_bits = 106;

/// The least e such that both radii are below 2^e.
slong radius_exponent(const acb_struct* a) {
  slong exponent = -(slong{1} << 60);
  for (const mag_struct* radius : {arb_radref(&a->real), arb_radref(&a->imag)}) {
    if (mag_is_zero(radius) == 0) exponent = std::max(exponent, MAG_EXP(radius));
  }
  return exponent;
}

bool is_finite(const BallPolynomial& f) {
  return std::all_of(f->coeffs, f->coeffs + f->length,
                     [](const acb_struct& a) { return acb_is_finite(&a) != 0; });
}

}  // namespace

std::vector<slong> support_of(const BallPolynomial& f) {
  std::vector<slong> support;
  for (slong i = 0; i < f->length; ++i) {
    if (acb_is_zero(f->coeffs + i) == 0) support.push_back(i);
  }
  return support;
}

Coefficients::Coefficients(Approximable polynomial, detail::Context& context, double log_floor)
    : polynomial_(std::move(polynomial)) {
  for (;; asked_bits_ *= 2) {
    balls_ = polynomial_.coefficients(asked_bits_);
    if (is_finite(balls_) && find_corners(log_floor) && (bits_ = accurate_bits()) > split_bits)
      break;
    context.checkpoint();
  }
  for (const Corner& corner : corners_) log_range_ = std::max(log_range_, std::abs(corner.height));
  splits_.assign(balls_->length, {{}, {}, -infinity});
  support_ = support_of(balls_);
  for (const slong i : support_) {
    const acb_struct* a = balls_->coeffs + i;
    splits_[i] = split(a, std::max(exponent_of(a), radius_exponent(a) + split_bits));
  }
}

bool Coefficients::find_corners(double log_floor) {
  corners_.clear();
  for (slong i = 0; i < balls_->length; ++i) {
    const acb_struct* a = balls_->coeffs + i;
    const bool floored = i == 0 && log_floor > -infinity;
    if (acb_is_zero(a) != 0 && !floored) continue;
    const bool is_end = (corners_.empty() && !floored) || i == balls_->length - 1;
    if (is_end && acb_rel_accuracy_bits(a) < 64) return false;
    const Corner next{static_cast<double>(i),
                      floored ? std::max(log_upper(a), log_floor) : log_upper(a)};
    for (; corners_.size() >= 2; corners_.pop_back()) {
      const Corner& first = corners_[corners_.size() - 2];
      const Corner& middle = corners_.back();
      if ((middle.height - first.height) * (next.index - first.index) >
          (next.height - first.height) * (middle.index - first.index)) {
        break;
      }
    }
    corners_.push_back(next);
  }
  return true;
}

double Coefficients::height_at(double index) const {
  const auto end = std::ranges::lower_bound(corners_, index, {}, &Corner::index);
  if (end->index == index) return end->height;
  const Corner& begin = end[-1];
  return std::lerp(begin.height, end->height, (index - begin.index) / (end->index - begin.index));
}

slong Coefficients::accurate_bits() const {
  double bits = 0x1p50;
  for (slong i = 0; i < balls_->length; ++i) {
    const acb_struct* a = balls_->coeffs + i;
    if (acb_is_exact(a) != 0) continue;
    bits = std::min(
        bits, height_at(static_cast<double>(i)) - static_cast<double>(radius_exponent(a)) - 1);
  }
  return static_cast<slong>(bits);
}

double Coefficients::log_largest_term(double log_modulus) const {
  const auto term = [&](std::size_t i) {
    return corners_[i].height + (corners_[i].index == 0 ? 0 : corners_[i].index * log_modulus);
  };
  std::size_t low = 0;
  for (std::size_t high = corners_.size() - 1; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (term(middle) < term(middle + 1)) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return term(low);
}

const BallPolynomial& Coefficients::balls(slong bits, detail::Context& context) {
  while (bits_ < bits) {
    context.checkpoint();
    asked_bits_ += std::max(asked_bits_, bits - bits_ + 16);
    BallPolynomial finer = polynomial_.coefficients(asked_bits_);
    if (!is_finite(finer)) continue;
    balls_ = std::move(finer);
    bits_ = accurate_bits();
  }
  return balls_;
}

}  // namespace truncres::curves
