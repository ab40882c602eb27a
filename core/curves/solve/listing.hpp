#pragma once

#include <truncres/solve.hpp>
#include <vector>

#include "curves/solve/embedding.hpp"
#include "curves/solve/fibres.hpp"

namespace truncres::curves {

/// The points of the fibres that `over` and `box` ask for, written and sorted as Solutions::points
/// describes. The fibres are disjoint, and have been split at the points of the field, at the axes
/// and at the edges of the box.
std::vector<Solution> list_points(const std::vector<Fibres>& all, Over over,
                                  const std::optional<Box>& box, std::size_t digits,
                                  Embedding& embedding, detail::Context& context);

/// The root that the generator of a number field stands for.
Decimal written_generator(Embedding& embedding, std::size_t digits, detail::Context& context);

}  // namespace truncres::curves
