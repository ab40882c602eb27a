// Gives the unknowns of a system, or the coordinates of a point, their places. The reader finds
// names as it does for elimination: a variable, y, and the others as parameters.
#pragma once

#include "input/declared_names.hpp"
#include "input/input.hpp"
#include "quota.hpp"

namespace truncres::api {

/// Leaves the operands and divisors over a field, in as many names as the operation has
/// coordinates, or refuses. Unless a place is `fixed`, x comes first and y second, and the other
/// names that occur fill what is left in code-point order. Nearly linear in the operands.
///
/// Returns true if they were projective curves, whose last name has been set to 1.
[[nodiscard]] bool place_coordinates(Input& input, FixedPlaces fixed, Quota& quota);

}  // namespace truncres::api
