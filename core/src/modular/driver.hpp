// The modular driver takes inputs over any kind of coefficient to finite rings, has the caller
// compute in each, and puts the results together. It knows no operation.
#pragma once

#include <functional>

#include "modular/image.hpp"

namespace truncres::detail {

struct ClearedInputs;

/// The degrees of a Formula in the coefficients of P and of Q, and in the point. Those powers of
/// their denominators make its values integral.
struct FormulaDegrees {
  std::size_t p = 0;
  std::size_t q = 0;
  std::size_t at = 0;
};

/// Numbers that are polynomials over Z in the point and the inputs' coefficients, so that their
/// values in an image are the images of the true ones.
struct Formula {
  std::size_t count = 0;
  /// Exactly `count` elements. It may be called on several threads, and may throw ZeroDivisor.
  FunctionRef<Vector(const Image&)> in;
  /// Of one call of `in`.
  double nanoseconds = 0;

  // Over a number field:
  FormulaDegrees degrees;
  /// A proven bound on log2 of the sizes of the values, once they are made integral.
  std::function<double(const ClearedInputs&)> log2_size;
  /// Whether to look for primes at which the field splits.
  bool splits = false;

  /// Over Z/n: `in` divides by no larger integer, and needs no more distinct points.
  Word largest_divisor = 0;
};

/// Writes the values of the formula. A finite field takes one image. A number field takes a prime
/// for each 49 bits of the bound. Z/n takes an image for each large factor that it finds, and goes
/// over the integers for the rest.
void compute_by_images(const Inputs& inputs, const Formula& formula, Context& context,
                       CoefficientSlots slot);

}  // namespace truncres::detail
