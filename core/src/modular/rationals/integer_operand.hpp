#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "poly/dense/operands.hpp"
#include "poly/polynomial_rows.hpp"

namespace truncres::detail {

/// Base-2 logarithms of the radii at which Cauchy's bound is tried. The first is radius 1.
inline constexpr std::array log_radii{0.0, -1.0 / 64, -0.125, -0.5, -1.0, -2.0, -4.0, -8.0};
using PerRadius = std::array<double, log_radii.size()>;

/// A rational polynomial, cut to the given lengths of its rows and multiplied by its common
/// denominator, in a form that is quick to reduce modulo many primes.
class IntegerOperand {
 public:
  /// `lengths` must outlive this.
  IntegerOperand(Context& context, const Polynomial& a, std::span<const std::size_t> lengths);

  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }

  /// The image in the field of this prime, one row after another.
  [[nodiscard]] Vector reduce(const Ring& field, Word prime) const;

  /// Upper bounds on log2 of the Euclidean norm of the vector of coefficients in y, for x on each
  /// circle of log_radii around a point whose magnitude is at most 2^centre, or else around 0.
  /// Unless signs `may_cancel`, they hold for the magnitudes of the coefficients.
  [[nodiscard]] PerRadius log2_norms(std::optional<double> centre, bool may_cancel) const;

 private:
  /// Bounds the square of that norm, over 4^scale, on the unit circle.
  [[nodiscard]] double squared_norm_on_circle(long scale) const;

  mpz_class denominator_ = 1;
  std::size_t degree_x_ = 0;
  std::span<const std::size_t> lengths_;
  std::vector<std::int64_t> small_;  // all entries in order; 0 where one is large
  std::vector<std::pair<std::size_t, mpz_class>> large_;
  Charge small_charge_;
  Charge large_charge_;
};

}  // namespace truncres::detail
