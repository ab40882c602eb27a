#pragma once

#include <cstddef>

#include "ring/ring.hpp"

namespace truncres::detail {

/// The first `terms` coefficients of R, where R' = L R and R(0) = 1; L has terms - 1 coefficients.
///
/// If `lift` is null, the integers below `terms` must be units. Otherwise the ring is that of the
/// lift, with p^N >= terms, L belongs to a series R over the p-adic integers, and the result is
/// right modulo p. Time: terms log^2(terms).
[[nodiscard]] Vector from_logarithmic_derivative(Ring& ring, const PadicLift* lift, View l,
                                                 std::size_t terms);

}  // namespace truncres::detail
