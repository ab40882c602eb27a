// The operations that FLINT has for a field. Operands are not zero. If FLINT gives up, they throw
// Error.
#pragma once

#include <optional>
#include <truncres/factor.hpp>

namespace truncres::curves::factoring {

/// True for the rationals, prime fields, and extensions of a prime of one word.
[[nodiscard]] bool flint_covers(const Algebra& algebra);

enum class Depth { square_free, irreducible };

/// Normalised, in any order. With Depth::square_free, those of one exponent are multiplied
/// together.
[[nodiscard]] std::vector<Factor> flint_factors(const AlgebraPolynomial& p, Depth depth);

/// Normalised.
[[nodiscard]] AlgebraPolynomial flint_gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q);
[[nodiscard]] AlgebraPolynomial flint_normalised(const AlgebraPolynomial& p);

[[nodiscard]] std::optional<AlgebraPolynomial> flint_quotient(const AlgebraPolynomial& p,
                                                              const AlgebraPolynomial& q);

/// The same over a number field of degree 2 or more, for a monic Q.
[[nodiscard]] std::optional<AlgebraPolynomial> flint_number_field_quotient(
    const AlgebraPolynomial& p, const AlgebraPolynomial& q);

}  // namespace truncres::curves::factoring
