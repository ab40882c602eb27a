#pragma once

#include <chrono>
#include <truncres/estimate.hpp>

#include "plan/instance.hpp"

namespace truncres::detail {

/// As estimate_by_trial.
[[nodiscard]] Estimate estimate_of(const Instance& instance, std::chrono::nanoseconds effort,
                                   const Control& control);

/// The memory of so many images, each of which needs `image_bytes`, on so many threads.
[[nodiscard]] double working_bytes(double image_bytes, double images, double threads);

}  // namespace truncres::detail
