// The operations over any algebra. With parameters, the cost model picks a dense
// method; either way the sparse method gets its budget first.
#pragma once

#include <chrono>
#include <truncres/algebra_operations.hpp>

#include "runtime/context.hpp"

namespace truncres::detail {

/// A resultant, a discriminant or a leading term. It does not report the end.
[[nodiscard]] AlgebraSeries compute_family(Operation operation, const AlgebraPolynomial& p,
                                           const AlgebraPolynomial& q,
                                           const AlgebraExpansion& expansion, Context& context);

/// As estimate_by_trial, in a context that reports no progress.
[[nodiscard]] Estimate estimate_family(Operation operation, const AlgebraPolynomial& p,
                                       const AlgebraPolynomial& q,
                                       const AlgebraExpansion& expansion,
                                       std::chrono::nanoseconds effort, Context& context);

}  // namespace truncres::detail
