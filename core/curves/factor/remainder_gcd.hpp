#pragma once

#include "curves/factor/terms.hpp"

namespace truncres::curves::factoring {

/// The monic gcd of operands that are not zero, over a field that FLINT does not cover, by
/// primitive remainders in a name whose bound is positive. It suits few terms in many names, of low
/// degree: the remainders grow quickly with the degrees.
[[nodiscard]] AlgebraPolynomial gcd_by_remainders(const AlgebraPolynomial& p,
                                                  const AlgebraPolynomial& q,
                                                  const Exponents& bounds, const Control& control);

}  // namespace truncres::curves::factoring
