// The public operations, in the surroundings of a given context. Each settles what the bounds
// settle, gives the sparse method its try, and then has the domain carry out the plan.
#pragma once

#include <optional>

#include "plan/instance.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

[[nodiscard]] Series compute_series(const Instance& instance, Context& context);
/// For a series or a leading term.
[[nodiscard]] SparseSeries compute_sparse_series(const Instance& instance, Context& context);
[[nodiscard]] std::optional<LeadingTerm> compute_leading_term(const Instance& instance,
                                                              Context& context);
[[nodiscard]] std::optional<PseudoInverse> compute_pseudo_inverse(const Instance& instance,
                                                                  Context& context);

/// For a series or a leading term, over any algebra without parameters. It may be a step of a
/// longer computation, and so does not report the end.
[[nodiscard]] AlgebraSeries compute_algebra_series(const Instance& instance, Context& context);

[[nodiscard]] std::optional<AlgebraPseudoInverse> compute_algebra_pseudo_inverse(
    const Instance& instance, Context& context);

}  // namespace truncres::detail
