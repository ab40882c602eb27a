#pragma once

#include <vector>

#include "curves/roots/nodes.hpp"

namespace truncres::curves {

/// Finds restless nodes that have drawn close together, and gives them frames of their own.
class Regrouping {
 public:
  Regrouping(Coefficients& f, detail::Context& context) : f_(f), context_(context) {}

  /// Looks at the members of a frame with at least this unrest. True if any node has moved.
  bool regroup(Nodes& nodes, std::size_t frame, double log_unrest);

 private:
  /// Moves nodes that surround a cluster of roots straight to it.
  bool restart_clusters(Nodes& nodes, const NodeView& view, double log_unrest);

  Coefficients& f_;
  detail::Context& context_;
  std::vector<double> log_tried_;  ///< the least radius of a cluster sought around each node
};

}  // namespace truncres::curves
