#pragma once

#include <chrono>
#include <truncres/estimate.hpp>

#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// As estimate_by_trial.
[[nodiscard]] Estimate estimate_of(const Instance& instance, std::chrono::nanoseconds effort,
                                   const Control& control);

/// Whether the curves do not meet at the point, and their leading coefficients do not vanish there.
/// False if that cannot be shown within `effort` nanoseconds.
[[nodiscard]] bool is_regular(const Instance& instance, double effort, Context& context);

/// A figure for an Estimate, small enough for a few to be added.
[[nodiscard]] std::size_t saturated(double x);

}  // namespace truncres::detail
