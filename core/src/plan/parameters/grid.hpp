// Evaluation and interpolation in x and the parameters at once, on as many points as a result of
// its total degree has terms. For d variables that is up to d! times fewer than Substitution needs.
//
// The resultant at a point is that for the formal degrees, so no point has to be avoided.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "plan/parameters/result_shape.hpp"

namespace truncres::detail {

/// What by_grid takes, its result apart. Nothing if it does not apply: to fewer
/// than two variables, to Z/n, or to a characteristic that does not exceed all the degrees.
[[nodiscard]] std::optional<MethodCost> grid_cost(const Family& family, const ResultShape& shape);

/// The resultant or the discriminant of an expanded family, if it has a cost.
[[nodiscard]] std::vector<AlgebraTerm> by_grid(const Family& family, const ResultShape& shape);

}  // namespace truncres::detail
