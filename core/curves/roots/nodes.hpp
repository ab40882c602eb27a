// Approximations b_i of the roots, at any precision, with their weights
// w_i = f(b_i) / (lc * the product of the b_i - b_j). A weight is about the error of its node.
// Nothing here is proven.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "curves/roots/rough.hpp"

namespace truncres::curves {

/// The relative error of the weights, and of sums of them.
inline constexpr double log_weight_error = -46;

/// Coordinates in which some nodes are doubles, so that the kernels can work on them.
struct NodeFrame {
  ComplexBall centre;
  double unit;  ///< the exponent of a power of 2
};

struct Node {
  std::size_t frame = 0;
  Complex position;
  ComplexBall point;  ///< exactly centre + position 2^unit

  WideComplex value;
  double log_value_error = infinity;
  WideComplex divisor;
  WideComplex weight;
  double log_nearest = 0;  ///< the distance to the nearest other node
  double log_unrest = 0;   ///< the weight over that distance

  [[nodiscard]] bool has_moved() const { return log_value_error == infinity; }
};

/// All nodes, as one frame sees them.
struct NodeView {
  std::size_t frame;
  double unit;
  std::vector<std::size_t> members;
  std::vector<Complex> positions;
  /// The frame's, but for nodes so far away that only their direction counts.
  std::vector<double> units;
};

class Nodes {
 public:
  explicit Nodes(std::span<const RoughRoot> roots);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] const Node& operator[](std::size_t i) const { return nodes_[i]; }
  [[nodiscard]] const NodeFrame& frame(std::size_t i) const { return frames_[i]; }
  [[nodiscard]] NodeView view_from(std::size_t frame) const;

  /// Those that have a node of at least this unrest.
  [[nodiscard]] std::vector<std::size_t> frames_with(double log_unrest) const;

  std::size_t add_frame(NodeFrame frame);
  void move(std::size_t node, std::size_t frame, Complex position);
  /// Into new frames.
  void move(std::span<const std::size_t> nodes, const ComplexBall& centre,
            std::span<const RoughRoot> roots);

  /// Updates all weights, in time n^2 and one evaluation for each node that has moved.
  void weigh(Coefficients& f, detail::Context& context);

 private:
  void find_divisors(const Coefficients& f, const NodeView& view, detail::Context& context);

  std::vector<NodeFrame> frames_;
  std::vector<Node> nodes_;
};

}  // namespace truncres::curves
