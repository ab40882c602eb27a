#pragma once

#include <truncres/solve.hpp>
#include <vector>

#include "curves/solve/fibres.hpp"

namespace truncres::curves {

/// Describes fibres that split_orbits() has left. Sorts them by degree, and tells each its place.
std::vector<Orbit> describe_orbits(std::vector<Fibres>& all, detail::Context& context);

}  // namespace truncres::curves
