#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/roots/approximable.hpp"
#include "curves/roots/scale.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// The indices of the coefficients that are not exactly zero.
std::vector<slong> support_of(const BallPolynomial& f);

/// The coefficients of a polynomial, in the forms that evaluation needs, and their Newton polygon.
class Coefficients {
 public:
  /// A corner of the upper hull of the points (i, log2 |a_i|).
  struct Corner {
    double index;
    double height;
  };

  /// The polygon starts at least at `log_floor`. With one, the lowest coefficient may be a ball
  /// that never leaves 0.
  Coefficients(Approximable polynomial, detail::Context& context, double log_floor = -infinity);

  [[nodiscard]] bool real() const { return polynomial_.real; }
  [[nodiscard]] bool is_zero() const { return corners_.empty(); }
  [[nodiscard]] std::size_t degree() const { return splits_.size() - 1; }
  [[nodiscard]] std::span<const slong> support() const { return support_; }
  [[nodiscard]] std::span<const Corner> corners() const { return corners_; }
  [[nodiscard]] std::span<const detail::SplitNumber> splits() const { return splits_; }

  /// The height of the polygon, between its ends.
  [[nodiscard]] double height_at(double index) const;

  /// The largest |log2 |a_i|| of a corner.
  [[nodiscard]] double log_range() const { return log_range_; }

  /// Bounds the terms |a_i z^i| from above, up to the rounding of logarithms.
  [[nodiscard]] double log_largest_term(double log_modulus) const;

  /// The balls, with radii that are 2^-bits of the polygon's height or less. So at any point, the
  /// error of each term is at most 2^-bits of the largest. Valid until more bits are asked for.
  const BallPolynomial& balls(slong bits, detail::Context& context);

 private:
  /// False if the balls are too wide to show where the polynomial begins and ends.
  bool find_corners(double log_floor);
  [[nodiscard]] slong accurate_bits() const;

  Approximable polynomial_;
  BallPolynomial balls_;
  slong asked_bits_ = 128;
  slong bits_ = 0;
  std::vector<slong> support_;
  double log_range_ = 0;
  std::vector<Corner> corners_;
  std::vector<detail::SplitNumber> splits_;
};

}  // namespace truncres::curves
