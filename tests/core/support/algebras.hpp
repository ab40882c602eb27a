// Random operands over every kind of algebra without parameters, and slow answers for them. The
// arithmetic here is the schoolbook's on GMP's fractions, and shares nothing with the library.
#pragma once

#include <truncres/algebra_operations.hpp>
#include <vector>

#include "support/curves.hpp"

namespace truncres::testing {

/// Finite fields of small and large characteristic, on both sides of each width of a word.
const std::vector<Algebra>& finite_extensions();
/// With and without denominators in the minimal polynomial.
const std::vector<Algebra>& number_fields();
/// Z/n for primes, prime powers, smooth numbers, and products of primes that a computation is
/// likely or unlikely to stumble on.
const std::vector<Algebra>& moduli();

/// Reduced, and without trailing zeros.
Coordinates reduced(const Algebra& algebra, Coordinates a);
Coordinates times(const Algebra& algebra, const Coordinates& a, const Coordinates& b);
/// Not zero.
Coordinates random_element(Random& random, const Algebra& algebra);

void add_term(AlgebraPolynomial& a, const Coordinates& coefficient, std::size_t i, std::size_t j);

/// c A(s x, t y), which is as degenerate as A.
AlgebraPolynomial scaled(const Algebra& algebra, const Curve& a, const Coordinates& c,
                         const Coordinates& s, const Coordinates& t);

/// Each power of the generator gets a random pair of its own from the degeneracy. That keeps the
/// degeneracies that are linear, such as a multiple point.
std::pair<AlgebraPolynomial, AlgebraPolynomial> random_pair(Random& random, const Algebra& algebra,
                                                            Degeneracy degeneracy,
                                                            const Shape& shape);

/// a(x + at, y)
AlgebraPolynomial shifted(const AlgebraPolynomial& a, const Coordinates& at);

AlgebraPolynomial sum(AlgebraPolynomial a, const AlgebraPolynomial& b);
AlgebraPolynomial times(const AlgebraPolynomial& a, const AlgebraPolynomial& b);

/// The terms of the whole resultant, or with a null `q` of the discriminant. The Sylvester
/// determinant is taken with a high power of x for the generator, and over Z for Z/n.
std::vector<AlgebraTerm> sylvester_terms(const AlgebraPolynomial& p, const AlgebraPolynomial* q);

}  // namespace truncres::testing
