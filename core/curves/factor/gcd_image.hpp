// What gcds in one name over a finite field tell about a gcd in several. P and Q are not zero.
// Modulo a prime that does not suit a number field, each function may throw ZeroDivisor.
#pragma once

#include <optional>

#include "curves/factor/terms.hpp"
#include "curves/finite/finite_field.hpp"

namespace truncres::curves::factoring {

/// A proven upper bound on the degree of the gcd in one name. It is exact unless the values that
/// are drawn for the other names are unlucky. Time: linear, plus a gcd of the degrees in that name.
[[nodiscard]] std::size_t gcd_degree_bound(const finite::FiniteField& field,
                                           const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                           std::size_t name, finite::Random& random);

/// A guess at the monic gcd, given its degree in each name. The coefficients are listed for every
/// monomial up to those degrees, in rising lexicographic order. It is right, as a rule, if the
/// prime is large. Time: a gcd whose degree is about the product of the doubled degrees.
[[nodiscard]] std::optional<finite::Vector> guess_gcd(const finite::FiniteField& field,
                                                      const AlgebraPolynomial& p,
                                                      const AlgebraPolynomial& q,
                                                      const Exponents& degrees,
                                                      finite::Random& random);

}  // namespace truncres::curves::factoring
