#pragma once

#include <cstddef>

#include "method/local/local_multiplicity.hpp"
#include "modular/inputs.hpp"

namespace truncres::detail {

/// The multiplicity at (inputs.at, y) over the rationals or a number field, proven. A value above
/// `limit` must be known to mean an infinite one.
///
/// Time: that of local_multiplicity for each prime. Their length together is that of a coefficient
/// at the point, times 1 if the polygons decide, about 2 for a common factor, and otherwise m + n
/// or twice the multiplicity, whichever is less.
[[nodiscard]] LocalMultiplicity rational_multiplicity(const Inputs& inputs, const Coordinates& y,
                                                      std::size_t limit, Context& context);

}  // namespace truncres::detail
