#include "curves/roots/nodes.hpp"

#include <algorithm>
#include <numeric>

#include "curves/roots/aberth.hpp"
#include "curves/roots/evaluate.hpp"

namespace truncres::curves {

Nodes::Nodes(std::span<const RoughRoot> roots) : nodes_(roots.size()) {
  std::vector<std::size_t> all(roots.size());
  std::iota(all.begin(), all.end(), 0);
  move(all, ComplexBall(), roots);
}

NodeView Nodes::view_from(std::size_t frame) const {
  const auto& [centre, unit] = frames_[frame];
  NodeView view{frame, unit, {}, std::vector<Complex>(size()), std::vector(size(), unit)};
  ComplexBall offset;
  for (std::size_t i = 0; i < size(); ++i) {
    if (nodes_[i].frame == frame) {
      view.positions[i] = nodes_[i].position;
      view.members.push_back(i);
      continue;
    }
    acb_sub(offset, nodes_[i].point, centre, 64);
    const WideComplex position = midpoint_of(offset);
    view.units[i] = std::max(unit, position.exponent - log_widest);
    view.positions[i] = position.in_units(view.units[i]);
  }
  return view;
}

std::vector<std::size_t> Nodes::frames_with(double log_unrest) const {
  std::vector<char> found(frames_.size());
  std::vector<std::size_t> frames;
  for (const Node& node : nodes_) {
    if (node.log_unrest < log_unrest || found[node.frame] != 0) continue;
    found[node.frame] = 1;
    frames.push_back(node.frame);
  }
  return frames;
}

std::size_t Nodes::add_frame(NodeFrame frame) {
  frames_.push_back(std::move(frame));
  return frames_.size() - 1;
}

void Nodes::move(std::size_t node, std::size_t frame, Complex position) {
  Node& moved = nodes_[node];
  moved.frame = frame;
  // A part that is far below the other would only make the point long.
  moved.position = rounded(position, 0x1p-52 * larger_part(position));
  acb_add(moved.point, frames_[frame].centre, exactly({moved.position, frames_[frame].unit}),
          ARF_PREC_EXACT);
  moved.log_value_error = infinity;
}

void Nodes::move(std::span<const std::size_t> nodes, const ComplexBall& centre,
                 std::span<const RoughRoot> roots) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [position, unit] = roots[i].position;
    if (i == 0 || unit != frames_.back().unit) add_frame({centre, unit});
    move(nodes[i], frames_.size() - 1, position);
  }
}

void Nodes::find_divisors(const Coefficients& f, const NodeView& view, detail::Context& context) {
  const detail::RootKernels& kernels = detail::root_kernels(context.kernels());
  const detail::SplitNumber& leading = f.splits().back();
  const double exponent =
      std::accumulate(view.units.begin(), view.units.end(), leading.exponent - view.unit);
  for_blocks(context, view.members, 5 * static_cast<double>(size()), [&](Block block) {
    const detail::ProbeBlock probes = probes_of(view.positions, block);
    detail::ComplexBlock products;
    detail::RealBlock exponents;
    detail::RealBlock nearest;
    kernels.product(view.positions, probes, products, exponents, nearest);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      Node& node = nodes_[block[lane]];
      node.log_nearest =
          view.unit + std::clamp(std::log2(nearest[lane]) / 2, -log_widest, log_widest);
      const Complex product = products[lane] == 0.0 ? 1 : products[lane];
      node.divisor = WideComplex{product * leading.high, exponent + exponents[lane]}.normalised();
    }
  });
}

void Nodes::weigh(Coefficients& f, detail::Context& context) {
  for (const std::size_t frame : frames_with(-infinity))
    find_divisors(f, view_from(frame), context);
  std::vector<Evaluation> evaluations;
  std::vector<Node*> evaluated;
  for (Node& node : nodes_) {
    const double log_tolerance = node.divisor.exponent + node.log_nearest + log_weight_error;
    if (node.log_value_error <= log_tolerance + 6) continue;
    evaluations.push_back({node.point, log_tolerance});
    evaluated.push_back(&node);
  }
  const std::vector<ComplexBall> values = evaluate(f, evaluations, context);
  for (std::size_t i = 0; i < values.size(); ++i) {
    evaluated[i]->value = midpoint_of(values[i]);
    evaluated[i]->log_value_error = log_radius(values[i]);
  }
  for (Node& node : nodes_) {
    node.weight = {node.value.mantissa * reciprocal(node.divisor.mantissa),
                   node.value.exponent - node.divisor.exponent};
    // Where its frame cannot tell a node from another, its weight means nothing.
    const bool merged = node.log_nearest <= frames_[node.frame].unit - log_widest;
    node.log_unrest = merged ? 0 : node.weight.log_modulus() - node.log_nearest;
  }
}

}  // namespace truncres::curves
