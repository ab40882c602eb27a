#pragma once

#include "plan/cost/forecast.hpp"

namespace truncres::detail {

/// SeriesPlan::write_series over Z/n. Each factor of n that is known gets the cheapest route that
/// works: as if it were a prime, as a prime power, or last of all over the integers. Each route has
/// its own ImagePlan; returns the method of the last.
Method series_over_modulus(const Inputs& inputs, const Outline& outline, Context& context,
                           CoefficientSlots slot);

}  // namespace truncres::detail
