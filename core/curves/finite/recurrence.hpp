#pragma once

#include "curves/finite/finite_field.hpp"

namespace truncres::curves::finite {

/// The monic F of the least degree for which the sum of F[j] sequence[i + j] is zero for every i,
/// by the method of Berlekamp and Massey. Twice its degree in terms determine it. Time: quadratic.
[[nodiscard]] Vector least_recurrence(Ring& field, View sequence);

}  // namespace truncres::curves::finite
