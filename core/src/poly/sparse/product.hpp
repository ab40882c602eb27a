// Products and powers of combined lists of terms. The results are combined too, and reduced. Over
// Z/n they may be zero.
#pragma once

#include <cstdint>

#include "poly/sparse/product_sum.hpp"

namespace truncres::sparse {

/// The ways to choose `count` of so many things with repeats. It stops growing past 2^63.
[[nodiscard]] double multiset_count(double things, double count);

/// By Kronecker substitution or term by term, whichever is expected to be faster. Refuses, before
/// it starts, a product whose predicted degree or size is over a limit.
template <class Scalars>
[[nodiscard]] Terms<Scalars> product(const Scalars& scalars, const Terms<Scalars>& a,
                                     const Terms<Scalars>& b);

/// Refuses a power of several terms whose predicted degree or size is over a limit.
template <class Scalars>
void check_power(const Scalars& scalars, const Terms<Scalars>& base, std::uint64_t exponent);

/// For a non-zero base, and an exponent that check_power has passed.
template <class Scalars>
[[nodiscard]] Terms<Scalars> power(const Scalars& scalars, const Terms<Scalars>& base,
                                   std::uint32_t exponent);

/// Term by term, in memory that follows the result and not the number of pairs. Predicts nothing.
template <class Scalars>
[[nodiscard]] Terms<Scalars> termwise_product(const Scalars& scalars, const Terms<Scalars>& a,
                                              const Terms<Scalars>& b) {
  return ProductSum(scalars).add(a, b).terms();
}

}  // namespace truncres::sparse
