#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "curves/roots/rough.hpp"

namespace truncres::curves {

/// Rough roots, measured from a centre. Nothing about them is proven.
struct Cluster {
  ComplexBall centre;
  double log_radius;
  std::vector<RoughRoot> roots;
};

/// Looks for `count` >= 2 roots that lie much closer together than the given disc is wide.
///
/// Seen from afar they are one multiple root, which other iterations approach a few bits at a time.
/// But the derivative of order count - 1 has a simple root among them. Newton's iteration finds it,
/// and the first terms of the Taylor series there show the roots.
std::optional<Cluster> tighter_cluster(Coefficients& f, const ComplexBall& centre,
                                       double log_radius, std::size_t count,
                                       detail::Context& context);

}  // namespace truncres::curves
