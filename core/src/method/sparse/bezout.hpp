// Resultants and subresultants as minors of Bezout's matrix, whose order is the greater degree in
// y. Each minor of the first k rows is expanded along its last row, from those of k - 1 rows.
//
// That takes up to k 2^(k - 1) products for order k, but one factor of each is a mere entry, and
// nothing is divided. So with many names it is far faster than the remainder sequence, it can be
// cut and reduced at every step, and it works over Z/n.
#pragma once

#include <cstddef>

#include "method/sparse/subresultants.hpp"

namespace truncres::sparse {

inline constexpr std::size_t largest_bezout_order = 24;

/// As sparse_subresultants. The index 0 gives the resultant for any degrees.
template <class Scalars>
[[nodiscard]] SparseChain<Scalars> bezout_subresultants(const Scalars& scalars,
                                                        const Terms<Scalars>& p,
                                                        const Terms<Scalars>& q, std::size_t lowest,
                                                        std::size_t highest,
                                                        const SequenceOptions& options);

/// As sparse_discriminant.
template <class Scalars>
[[nodiscard]] Terms<Scalars> bezout_discriminant(const Scalars& scalars, const Terms<Scalars>& p,
                                                 const SequenceOptions& options);

}  // namespace truncres::sparse
