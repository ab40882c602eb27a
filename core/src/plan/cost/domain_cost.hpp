// What a number field adds to the cost model, from the lengths of the operands' numbers alone.
#pragma once

#include "modular/driver.hpp"

namespace truncres::detail {

/// Of the prime fields that stand in for the rationals.
[[nodiscard]] FieldProfile transform_prime_profile(const Instance& instance);

[[nodiscard]] FieldProfile rational_profile(const Instance& instance);

/// Time: linear in the operands.
[[nodiscard]] DomainCost rational_cost(const Instance& instance, double coefficients);

}  // namespace truncres::detail
