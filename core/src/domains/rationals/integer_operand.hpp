#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "domains/domain.hpp"
#include "resultant/operands.hpp"

namespace truncres::detail {

/// Base-2 logarithms of the radii at which Cauchy's bound is tried. The first is radius 1.
inline constexpr std::array log_radii{0.0, -1.0 / 64, -0.125, -0.5, -1.0, -2.0, -4.0, -8.0};
using PerRadius = std::array<double, log_radii.size()>;

/// An upper bound on log2 |a|; 0 for zero.
[[nodiscard]] double log2_magnitude(const mpz_class& a);

/// A rational polynomial, cut to `columns` terms in x and multiplied by its common denominator, in
/// a form that is quick to reduce modulo many primes.
class IntegerOperand {
 public:
  IntegerOperand(Context& context, const Polynomial& a, std::size_t columns);

  [[nodiscard]] const mpz_class& denominator() const { return denominator_; }
  [[nodiscard]] std::size_t degree_x() const { return degree_x_; }

  /// The image in the field of this prime.
  [[nodiscard]] Operand reduce(const Ring& field, Word prime) const;

  /// Upper bounds on log2 of the Euclidean norm of the vector of coefficients in y, for x on each
  /// circle of log_radii around `at`.
  [[nodiscard]] PerRadius log2_norms(const mpq_class& at) const;

 private:
  /// Bounds the square of that norm, over 4^scale, on the unit circle.
  [[nodiscard]] double squared_norm_on_circle(long scale) const;

  mpz_class denominator_ = 1;
  std::size_t degree_x_ = 0;
  std::vector<std::size_t> lengths_;  // of the coefficient of each power of y
  std::vector<std::int64_t> small_;   // all entries in order; 0 where one is large
  std::vector<std::pair<std::size_t, mpz_class>> large_;
  Charge small_charge_;
  Charge large_charge_;
};

}  // namespace truncres::detail
