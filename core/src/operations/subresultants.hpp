// The subresultants of truncres/intersection.hpp, in a given context. Each call settles what the
// degrees settle, gives the sparse method its try, and then carries out a ChainPlan.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/intersection.hpp>

#include "method/chain.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// Checks the arguments. Nothing if the list is empty.
[[nodiscard]] std::optional<IndexRange> wanted_indices(const AlgebraPolynomial& p,
                                                       const AlgebraPolynomial& q,
                                                       std::optional<std::size_t> index,
                                                       const AlgebraExpansion& expansion);

[[nodiscard]] Subresultants compute_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                          IndexRange wanted, const AlgebraExpansion& expansion,
                                          Context& context);

/// Trials take about `effort` nanoseconds at most.
[[nodiscard]] Estimate forecast_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                      IndexRange wanted, const AlgebraExpansion& expansion,
                                      double effort, Context& context);

}  // namespace truncres::detail
