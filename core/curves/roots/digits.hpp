// Evaluation in fixed point, at eight points of up to 700 bits at once.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "curves/roots/coefficients.hpp"

namespace truncres::curves {

/// Coefficients cut into the digits of RootKernels::digit_horner, from the leading one down.
struct DigitPolynomial {
  /// Keeps at least `bits` bits of each.
  DigitPolynomial(const BallPolynomial& f, slong bits);

  struct Term {
    std::size_t begin;
    std::size_t count;
    slong position;
    double log_bound;  ///< of the modulus
    double log_error;
  };

  std::vector<Term> terms;
  std::vector<Complex> digits;
};

/// Points that are evaluated together. The largest of them sets the scale of every step, and the
/// least tolerance the number of digits. Sums of the logarithms of all terms must be exact to 1/4.
class DigitBlock {
 public:
  explicit DigitBlock(const Coefficients& f) : f_(&f) {}

  /// Adds the midpoint of a ball that outlives the block. False if the block is full, or the point
  /// too long, or too unlike the others.
  bool add(const acb_struct* point, double log_modulus, double log_tolerance);

  [[nodiscard]] slong bits() const { return width() * detail::digit_bits; }
  [[nodiscard]] double nanoseconds() const;

  [[nodiscard]] std::array<ComplexBall, detail::block_points> evaluate(
      const DigitPolynomial& f, const detail::RootKernels& kernels) const;

 private:
  [[nodiscard]] slong width() const;
  [[nodiscard]] double headroom() const;

  const Coefficients* f_;
  std::array<const acb_struct*, detail::block_points> points_{};
  std::size_t size_ = 0;
  bool real_ = true;
  slong begin_ = WORD_MAX;  ///< the positions of the points' digits
  slong end_ = WORD_MIN;
  double log_modulus_ = -infinity;
  double log_tolerance_ = infinity;
};

}  // namespace truncres::curves
