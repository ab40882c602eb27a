#pragma once

#include <functional>

#include "curves/flint/balls.hpp"

namespace truncres::curves {

/// A polynomial that is known to any precision, such as one over a number field under an embedding.
struct Approximable {
  /// Encloses the coefficients in balls that shrink to points as `bits` grows. The highest and the
  /// lowest that are not exactly zero must not hold zero in the limit. Called on the computing
  /// thread only.
  std::function<BallPolynomial(slong bits)> coefficients;

  /// Whether all coefficients are real.
  bool real = false;
};

inline Approximable approximable(IntegerPolynomial polynomial) {
  return {[f = std::move(polynomial)](slong bits) {
            BallPolynomial balls;
            acb_poly_set_fmpz_poly(balls, f, bits);
            return balls;
          },
          true};
}

inline Approximable derivative(const Approximable& f) {
  return {[coefficients = f.coefficients](slong bits) {
            BallPolynomial balls = coefficients(bits);
            acb_poly_derivative(balls, balls, bits);
            return balls;
          },
          f.real};
}

}  // namespace truncres::curves
