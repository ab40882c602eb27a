// The resultant, the discriminant and the leading term, in a given context. Each reports the end.
#pragma once

#include <chrono>
#include <truncres/estimate.hpp>

#include "plan/instance.hpp"

namespace truncres::detail {

/// These three are for a plain instance, and spare it the monomials of an AlgebraSeries.
[[nodiscard]] Series compute_series(const Instance& instance, Context& context);
[[nodiscard]] SparseSeries compute_sparse_series(const Instance& instance, Context& context);
[[nodiscard]] std::optional<LeadingTerm> compute_leading_term(const Instance& instance,
                                                              Context& context);

[[nodiscard]] AlgebraSeries compute_algebra_series(const Instance& instance, Context& context);

/// As estimate_by_trial, for any instance.
[[nodiscard]] Estimate estimate_instance(const Instance& instance, std::chrono::nanoseconds effort,
                                         const Control& control);

}  // namespace truncres::detail
