// Products by Kronecker substitution: each factor becomes one long integer, with a slot of bytes
// for each point of the lattice.
#pragma once

#include <gmpxx.h>

#include <bit>
#include <optional>

#include "expand/lattice.hpp"
#include "expand/rings.hpp"
#include "expand/terms.hpp"

namespace truncres::api {

/// The size of a polynomial's coefficients, seen as integers over one denominator.
struct Height {
  /// Absent if the denominators share too little for a common one to be of use.
  std::optional<mpz_class> denominator;
  /// log2 of the largest of the integers; without a denominator, of the largest fraction's parts.
  double bits = 0;
};

[[nodiscard]] Height height(const WordRing& ring, const Terms<WordRing>& terms);
[[nodiscard]] Height height(const NumberRing& ring, const Terms<NumberRing>& terms);

/// A combined, non-zero factor.
template <class Ring>
struct Factor {
  Factor(const Ring& ring, const Terms<Ring>& factor) : terms(factor), size(height(ring, factor)) {}

  const Terms<Ring>& terms;
  Height size;
};

/// Enough for any coefficient of the product, and its sign.
template <class Ring>
[[nodiscard]] std::size_t slot_bytes(const Factor<Ring>& a, const Factor<Ring>& b) {
  const std::size_t summands = std::min(a.terms.size(), b.terms.size());
  return (saturate(a.size.bits + b.size.bits) + std::bit_width(summands) + 2) / 8 + 1;
}

/// The combined product of factors that have denominators, on the lattice fitted to them. Nearly
/// linear in the lattice's size times slot_bytes.
template <class Ring>
[[nodiscard]] Terms<Ring> kronecker_product(const Ring& ring, const Factor<Ring>& a,
                                            const Factor<Ring>& b, const Lattice& lattice);

}  // namespace truncres::api
