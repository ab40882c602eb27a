#pragma once

#include <cstddef>

#include "method/chain.hpp"
#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// One subresultant modulo x^k, for an index j >= 1, from the resultant R and the sums h_i of
/// residue_sums.hpp. S_j is (-1)^(j (m - j) + j (j - 1) / 2) R times the determinant with the rows
/// (h_a, ..., h_(a+j)) for a < j, and then (1, y, ..., y^j).
///
/// Time: (m + n + j^3) (k + j t), up to logarithms, where t is the order of the sums' poles.
/// Operands with t >= k, as for R = 0, are first changed beyond x^k at random. Returns false, and
/// the sink hears nothing, in the rare case that t then stays several times as high as k.
[[nodiscard]] bool subresultant_by_hankel(Ring& field, BivariateView p, BivariateView q,
                                          std::size_t j, std::size_t k, ChainSink sink);

}  // namespace truncres::detail
