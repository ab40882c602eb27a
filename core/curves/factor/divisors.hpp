// What other operations need besides factor() and gcd(). Fields, names, normal forms and errors are
// as in truncres/factor.hpp. Nothing here reports progress.
#pragma once

#include <optional>
#include <truncres/factor.hpp>

namespace truncres::curves {

/// The same without reports of progress, for a step of a longer computation.
[[nodiscard]] Control without_progress(const Control& control);

/// Throws InvalidInput unless the operands of factor() or gcd() lie over one field.
void require_one_field(const AlgebraPolynomial& p, const AlgebraPolynomial& q);

/// P = gcd * p and Q = gcd * q. If P and Q are both zero, so are all three.
struct Cofactors {
  AlgebraPolynomial gcd;
  AlgebraPolynomial p;
  AlgebraPolynomial q;
};

[[nodiscard]] Cofactors cofactors(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                  const Control& control);

/// True proves that the gcd is 1. False proves nothing, but is rare for coprime operands unless the
/// characteristic is tiny. Time: linear, plus one gcd in each name over a finite field.
[[nodiscard]] bool are_plainly_coprime(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                       const Control& control);

/// P / Q, or nothing unless Q divides P. Q is not zero.
[[nodiscard]] std::optional<AlgebraPolynomial> exact_quotient(const AlgebraPolynomial& p,
                                                              const AlgebraPolynomial& q,
                                                              const Control& control);

/// As factor(), but the list has one square-free polynomial for each exponent, the lowest first.
/// Time: a few gcds.
[[nodiscard]] Factors square_free_parts(const AlgebraPolynomial& p, const Control& control);

/// As factor(), without reports of progress.
[[nodiscard]] Factors irreducible_factors(const AlgebraPolynomial& p, const Control& control);

}  // namespace truncres::curves
