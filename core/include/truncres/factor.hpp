// Irreducible factors and greatest common divisors of polynomials in x, y and the parameters, over
// any field. Link truncres::curves. The same arguments always give the same answer.
//
// A factor or a gcd is normalised. Over the rationals it has coprime integer coefficients, and its
// first term is positive; elsewhere it is monic. The first term is the one that is printed first:
// that with the highest power of y, then of x, then of each parameter in turn.
//
// All throw InvalidInput over Z/n, and if two operands lie over different algebras. Most of the
// work is FLINT's, which Control can interrupt only between calls.
#pragma once

#include <cstddef>
#include <truncres/algebra.hpp>
#include <truncres/estimate.hpp>
#include <vector>

namespace truncres {

struct Factor {
  AlgebraPolynomial polynomial;
  std::size_t exponent = 1;
};

/// The unit times the powers of the factors is the polynomial.
struct Factors {
  /// An element of the field, without trailing zeros. It is zero, and so empty, only for zero.
  Coordinates unit{};
  /// Distinct and not constant, by ascending total degree. A parameter counts as a variable.
  std::vector<Factor> list{};
};

/// The factors that are irreducible over the coefficient field.
///
/// Time: typically d^3 to d^4 field operations for two names and degree d. A number field of
/// degree n multiplies the degree by n, unless an image shows that there is one factor.
[[nodiscard]] Factors factor(const AlgebraPolynomial& p, const Control& control = {});

/// Zero if both are zero. Time: about linear in the operands if they are coprime, and else d^3
/// field operations for two names and degree d.
[[nodiscard]] AlgebraPolynomial gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                    const Control& control = {});

/// What factor() and gcd() would take on operands with a few large factors. Linear in the operands.
[[nodiscard]] Estimate estimate_factor(const AlgebraPolynomial& p, const Control& control);
[[nodiscard]] Estimate estimate_gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                    const Control& control);

}  // namespace truncres
