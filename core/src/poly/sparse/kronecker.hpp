// Products by Kronecker substitution: each factor becomes one long integer, with a slot of bytes
// for each point of the grid.
#pragma once

#include <gmpxx.h>

#include <bit>
#include <optional>

#include "poly/sparse/exponent_grid.hpp"
#include "poly/sparse/scalars.hpp"
#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// The size of a polynomial's coefficients, seen as integers over one denominator.
struct CoefficientSize {
  /// Absent if the denominators share too little for a common one to be of use.
  std::optional<mpz_class> denominator;
  /// log2 of the largest of the integers; without a denominator, of the largest fraction's parts.
  double bits = 0;
};

template <class Scalars>
[[nodiscard]] CoefficientSize coefficient_size(const Scalars& scalars, const Terms<Scalars>& terms);

/// A combined, non-zero factor.
template <class Scalars>
struct SizedFactor {
  SizedFactor(const Scalars& scalars, const Terms<Scalars>& factor)
      : terms(factor), size(coefficient_size(scalars, factor)) {}

  const Terms<Scalars>& terms;
  CoefficientSize size;
};

/// The bytes that hold any coefficient of the product, with its sign.
template <class Scalars>
[[nodiscard]] std::size_t slot_bytes(const SizedFactor<Scalars>& a, const SizedFactor<Scalars>& b) {
  const std::size_t summands = std::min(a.terms.size(), b.terms.size());
  return (saturate(a.size.bits + b.size.bits) + std::bit_width(summands) + 2) / 8 + 1;
}

/// The combined product of factors that have denominators, on the grid fitted to them. Nearly
/// linear in the grid's size times slot_bytes.
template <class Scalars>
[[nodiscard]] Terms<Scalars> kronecker_product(const Scalars& scalars,
                                               const SizedFactor<Scalars>& a,
                                               const SizedFactor<Scalars>& b,
                                               const ExponentGrid& grid);

}  // namespace truncres::sparse
