#include "curves/roots/search.hpp"

#include <algorithm>

#include "curves/roots/aberth.hpp"

namespace truncres::curves {
namespace {

/// Nodes that are settled by fewer bits than this move along with the others.
constexpr double settled_margin = 6;

/// A node that stays this restless is one too many in a cluster, and drowns the secular equation.
constexpr double log_stray = 20;

struct Move {
  std::size_t node;
  Complex position;
};

/// Solves the secular equation for the members of a frame that have at least this unrest.
void solve_secular(const Nodes& nodes, const NodeView& view, double log_unrest,
                   std::vector<Move>& moves, detail::Context& context) {
  std::vector<Complex> weights(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i)
    weights[i] = nodes[i].weight.in_units(view.units[i]);
  std::vector<Complex> points = view.positions;
  std::vector<std::size_t> moving;
  for (const std::size_t i : view.members) {
    if (nodes[i].log_unrest < log_unrest) continue;
    moving.push_back(i);
    // Points that are symmetric about the real axis would stay so, whatever the roots.
    const double log_room = nodes[i].log_nearest + std::min(nodes[i].log_unrest, 0.0) - view.unit;
    points[i] += Complex{3, 4} * std::exp2(log_room - 10);
  }

  // A node's own pole is multiplied out, so that the point may come close to it.
  const detail::RootKernels& kernels = detail::root_kernels(context.kernels());
  const double error = std::exp2(log_weight_error);
  const auto sample = [&](Block block, const detail::ProbeBlock& probes, Samples& samples) {
    detail::PoleSums sums;
    kernels.pole_sums(view.positions, weights.data(), probes, sums);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      const Complex weight = weights[block[lane]];
      const Complex offset = probes.at[lane] - view.positions[block[lane]];
      const Complex others = 1.0 + sums.weighted[lane];
      const Complex value = weight + offset * others;
      const double size = std::norm(weight) + std::norm(offset) * (1 + sums.size[lane]);
      samples[lane] = {value, others - offset * sums.squared[lane] + value * sums.plain[lane],
                       error * error * size};
    }
  };
  const std::vector<Rest> rests = aberth(points, moving, sample, context);
  for (const std::size_t i : moving) {
    // Short points are evaluated sooner, so they keep little more than what is known.
    const double known = std::sqrt(std::min(rests[i].squared_error, rests[i].squared_nearest));
    moves.push_back({i, rounded(points[i], std::min(known, larger_part(points[i])) / 256)});
  }
}

std::size_t most_restless(const Nodes& nodes) {
  std::size_t worst = 0;
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    if (nodes[i].log_unrest > nodes[worst].log_unrest) worst = i;
  }
  return worst;
}

/// Weierstrass's step: moves a node by its weight, into a frame of that size.
void eject(Nodes& nodes, std::size_t i) {
  const WideComplex step = nodes[i].weight.normalised();
  nodes.move(i, nodes.add_frame({nodes[i].point, step.exponent}), -step.mantissa);
}

/// A node less its weight errs by about that weight times the unrest of the others.
std::vector<Guess> guesses_from(const Nodes& nodes) {
  double log_gain = log_weight_error;
  for (std::size_t i = 0; i < nodes.size(); ++i)
    log_gain = std::max(log_gain, nodes[i].log_unrest + 2);
  std::vector<Guess> guesses(nodes.size());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    Guess& guess = guesses[i];
    acb_sub(guess.point, node.point, exactly(node.weight), ARF_PREC_EXACT);
    guess.log_nearest = node.log_nearest;
    guess.log_slope = node.divisor.log_modulus();
    guess.log_error = std::max(node.log_nearest + node.log_unrest + log_gain,
                               node.log_value_error - guess.log_slope);
  }
  return guesses;
}

}  // namespace

// The proof wants discs of n times the error to reach 1/8 of the way to the nearest root.
Search::Search(Coefficients& f, detail::Context& context)
    : f_(f),
      context_(context),
      log_settled_(-5 - std::log2(static_cast<double>(f.degree()))),
      rough_(rough_roots(f, context)) {}

std::vector<Guess> Search::next() {
  const auto is_settled = [&](const RoughRoot& root) {
    return root.log_error < root.log_nearest + log_settled_ && std::isfinite(root.log_slope);
  };
  if (!std::exchange(first_, false)) {
    log_settled_ -= 4;
  } else if (std::ranges::all_of(rough_, is_settled)) {
    std::vector<Guess> guesses;
    guesses.reserve(rough_.size());
    for (const RoughRoot& root : rough_) {
      guesses.push_back({exactly(root.position), root.log_error, root.log_nearest, root.log_slope});
    }
    return guesses;
  }
  Nodes& nodes = nodes_ ? *nodes_ : nodes_.emplace(rough_);
  settle(nodes);
  return guesses_from(nodes);
}

void Search::settle(Nodes& nodes) {
  for (double log_last_unrest = infinity;;) {
    context_.checkpoint();
    nodes.weigh(f_, context_);
    const std::vector<std::size_t> frames = nodes.frames_with(log_settled_);
    if (frames.empty()) return;
    bool regrouped = false;
    for (const std::size_t frame : frames)
      regrouped |= regrouping_.regroup(nodes, frame, log_settled_);
    if (regrouped) continue;
    const std::size_t worst = most_restless(nodes);
    const double log_unrest = nodes[worst].log_unrest;
    if (log_unrest > std::max(log_last_unrest - 1, log_stray)) {
      eject(nodes, worst);
      log_last_unrest = infinity;
      continue;
    }
    log_last_unrest = log_unrest;
    // All frames solve the same equation, so no node may move before all have seen it.
    std::vector<Move> moves;
    for (const std::size_t frame : frames) {
      solve_secular(nodes, nodes.view_from(frame), log_settled_ - settled_margin, moves, context_);
    }
    for (const auto& [node, position] : moves) nodes.move(node, nodes[node].frame, position);
  }
}

}  // namespace truncres::curves
