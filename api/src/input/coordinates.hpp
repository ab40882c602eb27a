// Gives the names of a system their places. The reader finds them as it does for elimination: a
// variable, y, and the others as parameters in code-point order. These move them to x and y, in
// time nearly linear in the operands.
#pragma once

#include "input/input.hpp"
#include "quota.hpp"

namespace truncres::api {

/// Leaves two names, or refuses. If y is free, the first parameter takes its place. Operands that
/// are homogeneous in a third name are projective curves: it is set to 1, and true is returned.
[[nodiscard]] bool place_in_plane(Input& input, bool is_y_free, Quota& quota);

/// Leaves one name, as x, or refuses. If x is free, y may take its place.
void place_on_line(Input& input, bool is_x_free, Quota& quota);

}  // namespace truncres::api
