// The pseudo-inverse of truncres/operations.hpp, in a given context.
#pragma once

#include "plan/instance.hpp"

namespace truncres::detail {

[[nodiscard]] std::optional<PseudoInverse> compute_pseudo_inverse(const Instance& instance,
                                                                  Context& context);
[[nodiscard]] std::optional<AlgebraPseudoInverse> compute_algebra_pseudo_inverse(
    const Instance& instance, Context& context);

}  // namespace truncres::detail
