// Random operands with parameters, and slow answers for them. The arithmetic is the schoolbook's
// on maps of GMP's fractions, and shares nothing with the library.
#pragma once

#include <map>
#include <vector>

#include "support/algebras.hpp"

namespace truncres::testing {

/// By the exponents of y, of x and of the names.
using TermMap = std::map<std::vector<std::size_t>, mpq_class>;

TermMap map_of(const AlgebraPolynomial& a);
/// Reduced, by the minimal polynomial too.
AlgebraPolynomial polynomial_of(const Algebra& algebra, TermMap a);
TermMap map_product(const TermMap& a, const TermMap& b);

/// The seed runs through small and large fields, extensions and Z/n.
Algebra some_algebra(std::size_t seed, std::size_t parameters);

struct FamilyShape {
  std::size_t terms;
  std::size_t y_degree;
  std::size_t x_degree;
  std::size_t parameter_degree;
};

/// Its exponents are at most those of the shape, and often 0.
AlgebraPolynomial random_family(Random& random, const Algebra& algebra, const FamilyShape& shape);

/// Small operands that are at times homogeneous, on a lattice, with a common factor, or with a
/// leading coefficient that vanishes for some values or when a parameter is put for another.
std::pair<AlgebraPolynomial, AlgebraPolynomial> awkward_families(Random& random,
                                                                 const Algebra& algebra);

/// a(x + at, y)
AlgebraPolynomial expanded_family(const AlgebraPolynomial& a, const Coordinates& at);

/// S_j by Laplace's expansion of Sylvester's matrix, so the resultant for j = 0; or with a null `q`
/// the discriminant. The terms from x^k on are left out.
std::vector<AlgebraTerm> laplace_terms(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                       std::size_t j = 0, std::size_t k = SIZE_MAX);

/// a_0 + a_1 y + ... + a_degree y^degree, with the parameters from `first` on.
AlgebraPolynomial general_polynomial(const Algebra& algebra, std::size_t degree,
                                     std::size_t first = 0);

/// All terms of up to this total degree in x, y and the parameters, with random coefficients.
AlgebraPolynomial dense_family(Random& random, const Algebra& algebra, std::size_t degree,
                               long bits);

/// With these numbers for the parameters.
AlgebraPolynomial specialised(const Algebra& algebra, const std::vector<AlgebraTerm>& terms,
                              const std::vector<mpq_class>& values);

}  // namespace truncres::testing
