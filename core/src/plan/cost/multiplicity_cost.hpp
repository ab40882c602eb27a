#pragma once

#include "plan/cost/forecast.hpp"

namespace truncres::detail {

/// Of a multiplicity of up to a few dozen, in all images. The point's y may be other than 0.
[[nodiscard]] MethodCost multiplicity_cost(const Inputs& inputs, bool has_y, unsigned threads);

/// Of both partial derivatives.
[[nodiscard]] MethodCost gradient_cost(const Parts& a);

}  // namespace truncres::detail
