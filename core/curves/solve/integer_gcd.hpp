// Gcds and square-free parts in Z[x]. FLINT has both, but its time goes into gcds modulo primes,
// which the core's kernels take about ten times faster.
#pragma once

#include <vector>

#include "curves/flint/numbers.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// The operands are gcd * a and gcd * b.
struct IntegerCofactors {
  /// Primitive.
  IntegerPolynomial gcd;
  IntegerPolynomial a;
  IntegerPolynomial b;
};

/// Over the rationals, of two polynomials that are not both zero. Time: one gcd modulo a prime if
/// they are coprime; else one for each 48 bits of the gcd and of a leading coefficient, and two
/// divisions, which prove the result.
IntegerCofactors integer_cofactors(IntegerPolynomial a, IntegerPolynomial b,
                                   detail::Context& context);

/// Entry i is the product of the irreducible factors of exponent i + 1, up to a constant. The
/// polynomial is not constant.
std::vector<IntegerPolynomial> factors_by_exponent(IntegerPolynomial a, detail::Context& context);

}  // namespace truncres::curves
