// O. Aberth, Iteration methods for finding all zeros of a polynomial simultaneously (1973).
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "curves/roots/parallel.hpp"
#include "curves/roots/scale.hpp"

namespace truncres::curves {

/// A polynomial and its derivative at a point, times any common factor.
struct Sample {
  Complex value;
  Complex slope;
  double squared_noise;  ///< a value below the noise says nothing
};

using Samples = std::array<Sample, detail::block_points>;
using Sampler = detail::FunctionRef<void(Block, const detail::ProbeBlock&, Samples&)>;

/// Estimates for a point where it came to rest.
struct Rest {
  double squared_error;
  double squared_nearest;  ///< of the distance to any other point
};

/// Moves the chosen points toward roots, until each has converged or is lost in the noise. There is
/// one point for each root, and the others stay. A sweep takes time n for each point that moves.
/// Returns an entry for each point, which means something for the chosen ones.
std::vector<Rest> aberth(std::vector<Complex>& points, std::vector<std::size_t> moving,
                         Sampler sampler, detail::Context& context);

detail::ProbeBlock probes_of(std::span<const Complex> points, Block block);

}  // namespace truncres::curves
