#pragma once

#include "curves/factor/divisors.hpp"

namespace truncres::curves::factoring {

/// The monic gcd of operands that are not zero, over a field that FLINT does not cover. It is
/// guessed from images, and proven: it divides both, and reaches a bound on its degree in each
/// name.
///
/// Time: two divisions, and an image for each 24 bits in the coefficients of the gcd.
[[nodiscard]] Cofactors extension_cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                            const Control& control);

}  // namespace truncres::curves::factoring
