// The algebra of polynomials in x and y over any Algebra, for operations to be written on.
//
// The work is done on lists of terms, so it follows the terms and not the degrees: besides one pass
// over the stored rows of operands and result, (x^1000000 + y)^2 takes four products of numbers.
// Dense products go through Kronecker substitution, and are nearly linear.
//
// Two operands must lie over the same algebra, and elements must be reduced. Work and memory are
// charged to the quota, a result's for as long as that lasts. All throw as the quota does, which
// allows no exponent of 2^30 or more.
#pragma once

#include <cstdint>
#include <optional>
#include <truncres/algebra.hpp>

#include "poly/parts.hpp"
#include "runtime/quota.hpp"

namespace truncres::detail {

enum class Variable { x, y };

[[nodiscard]] AlgebraPolynomial product(const Parts& a, const Parts& b, sparse::Quota& quota);

/// Linear in the stored rows, and takes no more than their stored_bytes.
[[nodiscard]] AlgebraPolynomial derivative(const Parts& a, Variable variable, sparse::Quota& quota);

/// A(x + c, y) or A(x, y + c), modulo that variable to the power `terms`.
[[nodiscard]] AlgebraPolynomial shift(const Parts& a, Variable variable, const Coordinates& c,
                                      sparse::Quota& quota, std::size_t terms = SIZE_MAX);

/// A(x + c y, y)
[[nodiscard]] AlgebraPolynomial shear(const Parts& a, const Coordinates& c, sparse::Quota& quota);

/// The monic gcd of the rows, which are polynomials in x; zero for zero. The algebra must be a
/// field. Euclid's algorithm, from the shortest row on: quadratic in the degree in x.
[[nodiscard]] AlgebraPolynomial content(const Parts& a, sparse::Quota& quota);

/// A / B, or nothing if B does not divide A or is zero. Over Z/n, throws InvalidInput unless B's
/// highest term has a unit as coefficient. Time: the terms of B times those of the quotient.
[[nodiscard]] std::optional<AlgebraPolynomial> exact_quotient(const Parts& a, const Parts& b,
                                                              sparse::Quota& quota);

/// Puts terms in the order of AlgebraPolynomial::terms. Linear if they are in it.
void sort_terms(std::vector<AlgebraTerm>& terms, sparse::Quota& quota);

/// The memory that a polynomial holds.
[[nodiscard]] std::size_t stored_bytes(const Parts& a);

}  // namespace truncres::detail
