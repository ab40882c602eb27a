// The proof of the solver: what a frame shows of the common points of two curves. It takes any
// frame, and curve_pair.hpp searches for a good one.
//
// González-Vega and El Kahoui, "An improved upper complexity bound for the topology computation of
// a real algebraic plane curve", J. Complexity 12 (1996).
#pragma once

#include <optional>
#include <vector>

#include "curves/solve/fibres.hpp"
#include "curves/solve/projection.hpp"

namespace truncres::curves {

/// How many points a line of the fibres may hold. Orbits need one; allowing several spares
/// symmetric curves a shear.
enum class PerLine { one, several };

/// Every common point, once, with its multiplicity; or nothing if the frame does not show them.
/// It does if no line holds two of them, and one curve has a constant leading coefficient.
///
/// Time: the resultant, one subresultant for each degree up to that of the largest gcd on a line
/// outside the field, and a few gcds in t.
std::optional<std::vector<Fibres>> decompose(Projection& projection, PerLine per_line,
                                             detail::Context& context);

}  // namespace truncres::curves
