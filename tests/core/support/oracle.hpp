// Slow answers from the definitions, on NTL, sharing no code with the library.
#pragma once

#include <cstddef>
#include <truncres/operations.hpp>
#include <vector>

namespace truncres::testing {

/// The coefficients of a polynomial in x, without trailing zeros.
using Coefficients = std::vector<mpq_class>;

/// a(x + at, y)
Polynomial shifted(const Polynomial& a, const mpq_class& at);

/// The whole resultant, as the determinant of the Sylvester matrix.
Coefficients sylvester_resultant(const Polynomial& p, const Polynomial& q);

/// The whole discriminant, as the determinant with its first column divided by lc(P).
Coefficients sylvester_discriminant(const Polynomial& p);

/// The whole resultant over a prime field with more elements than `degree_bound`, by NTL's
/// univariate resultant and interpolation.
Coefficients interpolated_resultant(const Polynomial& p, const Polynomial& q, long degree_bound);

/// Whether cofactors of the allowed degrees exist for this t, by linear algebra. The rationals are
/// replaced by a prime field of 127 bits.
bool has_cofactors(const Polynomial& p, const Polynomial& q, std::size_t t);

/// Whether the degrees are allowed and the identity holds.
bool are_cofactors(const Polynomial& p, const Polynomial& q, const PseudoInverse& inverse);

}  // namespace truncres::testing
