// The common points of two curves on one line of a frame, where t is an element of the field. One
// gcd in s finds them, and no subresultant is needed.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "curves/solve/fibres.hpp"
#include "curves/solve/projection.hpp"

namespace truncres::curves {

/// All of them, in fibres that have one point on each of their own lines. `total` is the sum of
/// their multiplicities, if that is known. Nothing, if a multiplicity could only be found in an
/// extension that no Algebra can be.
std::optional<std::vector<Fibres>> points_on_line(const Projection& projection,
                                                  const FieldPolynomial& t,
                                                  std::optional<std::size_t> total,
                                                  detail::Context& context);

/// The common points in the whole plane whose coordinates lie in the field.
std::vector<Fibres> field_points(Projection& projection, detail::Context& context);

}  // namespace truncres::curves
