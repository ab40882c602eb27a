#include "method/series/differential_equation.hpp"

#include <bit>

#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// Runs i R_i = sum of L_j R_(i-1-j), by halves: the first half's share of the second is a product.
class Recurrence {
 public:
  Recurrence(Ring& ring, const PadicLift* lift, View l, std::size_t terms)
      : ring_(ring), lift_(lift), l_(l), series_(ring.copy(ring.scalar(1), terms)) {
    invert_indices();
  }

  Vector series() && {
    finish(0, series_.size());
    return std::move(series_);
  }

 private:
  [[nodiscard]] Word power_of_p_in(Word i) const {
    Word power = 1;
    for (const Word p = lift_->prime(); i % p == 0; i /= p) power *= p;
    return power;
  }

  /// The part of each index that is prime to p, inverted, at the price of one inversion in all.
  void invert_indices() {
    const auto set_unit_part = [this](Word i) {
      ring_.set_integer(term_, lift_ == nullptr ? i : i / power_of_p_in(i));
    };
    Vector product = ring_.scalar(1);
    for (std::size_t i = 1; i < series_.size(); ++i) {
      if (i % 1024 == 0) ring_.context().checkpoint();
      inverses_[i].assign(product);
      set_unit_part(i);
      ring_.scale(product, product, term_);
    }
    ring_.invert(product, product);
    for (std::size_t i = series_.size(); i-- > 1;) {
      if (i % 1024 == 0) ring_.context().checkpoint();
      ring_.scale(inverses_[i], inverses_[i], product);
      set_unit_part(i);
      ring_.scale(product, product, term_);
    }
  }

  /// On entry, each R_i in the range holds the part of its sum that the terms before it give.
  void finish(std::size_t begin, std::size_t end) {
    const std::size_t size = end - begin;
    if (size <= ring_.transform_cutoff(&Cutoffs::split_recurrence)) {
      for (std::size_t i = std::max<std::size_t>(begin, 1); i < end; ++i) finish_term(begin, i);
      return;
    }
    ring_.context().checkpoint();
    const std::size_t half = std::bit_floor(size - 1);
    finish(begin, begin + half);
    add_onto(ring_, series_.from(begin + half),
             multiply_range(ring_, series_.slice(begin, half), l_, half - 1, size - half));
    finish(begin + half, end);
  }

  void finish_term(std::size_t begin, std::size_t i) {
    const Span sum = series_[i];
    if (i > begin) {
      ring_.multiply_plainly(term_, series_.slice(begin, i - begin), l_, i - begin - 1);
      ring_.add(sum, sum, term_);
    }
    if (lift_ != nullptr) lift_->divide(sum, power_of_p_in(i));
    ring_.scale(sum, sum, inverses_[i]);
  }

  Ring& ring_;
  const PadicLift* lift_;
  View l_;
  Vector series_;
  Vector inverses_ = ring_.uninitialised(series_.size());
  Vector term_ = ring_.zeros(1);
};

}  // namespace

Vector from_logarithmic_derivative(Ring& ring, const PadicLift* lift, View l, std::size_t terms) {
  return Recurrence(ring, lift, l, terms).series();
}

}  // namespace truncres::detail
