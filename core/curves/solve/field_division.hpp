// Divisibility among polynomials in one name over the rationals or a number field. A gcd or a
// factor is only determined up to a constant.
#pragma once

#include <cstddef>
#include <vector>

#include "curves/solve/field_polynomial.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// Not both are zero. Time: one gcd modulo a prime, if they are coprime.
FieldPolynomial common_divisor(const FieldPolynomial& a, const FieldPolynomial& b,
                               detail::Context& context);

/// a / b, where b divides a.
FieldPolynomial cofactor(const FieldPolynomial& a, const FieldPolynomial& b,
                         detail::Context& context);

/// Divides `a` by its gcd with `b`, and returns that gcd. So a square-free `a` keeps the roots at
/// which `b` is not zero.
FieldPolynomial take_common_roots(FieldPolynomial& a, const FieldPolynomial& b,
                                  detail::Context& context);

/// Divides a square-free `a` by its linear factors, and returns their roots.
std::vector<FieldPolynomial> take_field_roots(FieldPolynomial& a, detail::Context& context);

/// The root of a polynomial of degree 1.
FieldPolynomial only_root(const FieldPolynomial& linear);

struct SquareFreePart {
  FieldPolynomial polynomial;
  std::size_t exponent = 1;
};

/// Coprime, square-free and not constant; their powers multiply to `a`, which is not zero.
std::vector<SquareFreePart> square_free_split(const FieldPolynomial& a, detail::Context& context);

/// Of a square-free polynomial, by ascending degree, and normalised as factor() does.
std::vector<FieldPolynomial> irreducible_split(const FieldPolynomial& a, detail::Context& context);

FieldPolynomial remainder(FieldPolynomial a, const FieldPolynomial& modulus,
                          detail::Context& context);

/// 1 / a modulo a polynomial that is coprime to it. Its coefficients are about as many times longer
/// as the modulus has degree.
FieldPolynomial inverse_modulo(const FieldPolynomial& a, const FieldPolynomial& modulus,
                               detail::Context& context);

}  // namespace truncres::curves
