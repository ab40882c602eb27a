#include "curves/roots/search.hpp"

#include <algorithm>
#include <bitset>
#include <numeric>

#include "curves/roots/aberth.hpp"
#include "curves/roots/evaluate.hpp"

namespace truncres::curves {
namespace {

/// The relative error of the weights, and of sums of them.
constexpr double log_weight_error = -46;

/// Nodes that are settled by less than this many bits move along with the others.
constexpr double settled_margin = 6;

/// A cluster has no other node within 2^3 times its radius.
constexpr int cluster_gap = 3;

/// The least radius, as a power of 2 from 2^log_least up, of a cluster around a point.
int log_cluster_radius(std::span<const Complex> points, std::size_t centre, double log_least) {
  constexpr int lowest = -256;
  std::bitset<512> occupied;  // bit e - lowest: some distance is in [2^(e - 1), 2^e)
  int radius = -lowest;
  for (std::size_t j = 0; j < points.size(); ++j) {
    if (j == centre) continue;
    const auto bits = std::bit_cast<std::uint64_t>(std::norm(points[j] - points[centre]));
    const int exponent = std::clamp((static_cast<int>(bits >> 52) - 1021) >> 1, lowest, 240);
    occupied[exponent - lowest] = true;
    radius = std::min(radius, exponent);
  }
  radius = std::max(radius, static_cast<int>(std::clamp(log_least, -250.0, 240.0)));
  for (int e = radius + 1; e <= radius + cluster_gap; ++e) {
    if (occupied[e - lowest]) radius = e;
  }
  return radius;
}

}  // namespace

std::vector<Guess> Search::next() {
  std::vector<Guess> guesses;
  guesses.reserve(f_.degree());
  if (rough_.empty()) {
    log_settled_ = -5 - std::log2(static_cast<double>(f_.degree()));
    rough_ = rough_roots(f_, context_);
    if (std::ranges::all_of(rough_, [&](const RoughRoot& root) {
          return root.log_error < root.log_nearest + log_settled_ && std::isfinite(root.log_slope);
        })) {
      for (const RoughRoot& root : rough_) {
        guesses.push_back(
            {exactly(root.position), root.log_error, root.log_nearest, root.log_slope});
      }
      return guesses;
    }
  } else {
    log_settled_ -= 4;
  }
  if (nodes_.empty()) {
    nodes_.resize(rough_.size());
    std::vector<std::size_t> all(nodes_.size());
    std::iota(all.begin(), all.end(), 0);
    place(all, ComplexBall(), rough_);
  }

  for (;;) {
    context_.checkpoint();
    for (const std::size_t frame : frames_with_error_above(-infinity))
      find_divisors(view_from(frame));
    find_weights();
    const std::vector<std::size_t> unsettled = frames_with_error_above(log_settled_);
    if (unsettled.empty()) break;
    bool regrouped = false;
    for (const std::size_t frame : unsettled) regrouped |= restart_clusters(view_from(frame));
    if (regrouped) continue;
    for (const std::size_t frame : unsettled) regrouped |= magnify(view_from(frame));
    if (regrouped) continue;
    // All frames solve the same equation, so no node may move before all have seen it.
    std::vector<std::pair<std::size_t, Complex>> moves;
    for (const std::size_t frame : unsettled) solve(view_from(frame), moves);
    for (const auto& [node, position] : moves) place(node, nodes_[node].frame, position);
  }
  for (const Node& node : nodes_) {
    const double log_slope = node.divisor.log_modulus();
    const double log_error = std::max(node.weight.log_modulus(), node.log_value_error - log_slope);
    guesses.push_back({node.point, log_error, node.log_nearest, log_slope});
  }
  return guesses;
}

void Search::place(std::size_t node, std::size_t frame, Complex position) {
  Node& moved = nodes_[node];
  // A part that is far below the other would only make the point long.
  const double grid = 0x1.8p0 * 2 * std::max(std::abs(position.real()), std::abs(position.imag()));
  moved.frame = frame;
  moved.position = {(position.real() + grid) - grid, (position.imag() + grid) - grid};
  acb_add(moved.point, frames_[frame].centre, exactly({moved.position, frames_[frame].unit}),
          ARF_PREC_EXACT);
  moved.log_value_error = infinity;
}

void Search::place(std::span<const std::size_t> nodes, const ComplexBall& centre,
                   std::span<const RoughRoot> roots) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const auto [position, unit] = roots[i].position;
    if (i == 0 || unit != frames_.back().unit) frames_.push_back({centre, unit});
    place(nodes[i], frames_.size() - 1, position);
  }
}

Search::View Search::view_from(std::size_t frame) const {
  const auto& [centre, unit] = frames_[frame];
  View view{std::vector<Complex>(nodes_.size()), std::vector(nodes_.size(), unit), {}};
  ComplexBall offset;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (nodes_[i].frame == frame) {
      view.positions[i] = nodes_[i].position;
      view.members.push_back(i);
      continue;
    }
    acb_sub(offset, nodes_[i].point, centre, 64);
    const WideComplex position = midpoint_of(offset);
    view.units[i] = std::max(unit, position.exponent - 200);
    view.positions[i] = position.in_units(view.units[i]);
  }
  return view;
}

bool Search::has_error_above(std::size_t node, double log_ratio) const {
  return !(nodes_[node].weight.log_modulus() < nodes_[node].log_nearest + log_ratio);
}

std::vector<std::size_t> Search::frames_with_error_above(double log_ratio) const {
  std::vector<std::size_t> frames;
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    if (has_error_above(i, log_ratio)) frames.push_back(nodes_[i].frame);
  }
  std::ranges::sort(frames);
  frames.erase(std::unique(frames.begin(), frames.end()), frames.end());
  return frames;
}

void Search::find_divisors(const View& view) {
  const detail::RootKernels& kernels = detail::root_kernels(context_.kernels());
  const detail::SplitNumber& leading = f_.splits().back();
  const double unit = view.units[view.members[0]];
  const double exponent =
      std::accumulate(view.units.begin(), view.units.end(), leading.exponent - unit);
  for_blocks(context_, view.members, 5 * static_cast<double>(nodes_.size()), [&](Block block) {
    const detail::ProbeBlock probes = probes_of(view.positions, block);
    detail::ComplexBlock result;
    detail::RealBlock nearest;
    detail::RealBlock scale;
    kernels.repulsion(view.positions, probes, result, nearest);
    kernels.product(view.positions, probes, result, scale);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      Node& node = nodes_[block[lane]];
      node.log_nearest = unit + std::log2(std::clamp(nearest[lane], 0x1p-400, 0x1p400)) / 2;
      const Complex product = result[lane] == 0.0 ? 1 : result[lane];
      node.divisor = WideComplex{product * leading.high, exponent + scale[lane]}.normalised();
    }
  });
}

void Search::find_weights() {
  std::vector<Evaluation> evaluations;
  std::vector<Node*> stale;
  for (Node& node : nodes_) {
    const double log_tolerance = node.divisor.log_modulus() + node.log_nearest + log_weight_error;
    if (node.log_value_error <= log_tolerance + settled_margin) continue;
    evaluations.push_back({node.point, log_tolerance});
    stale.push_back(&node);
  }
  const std::vector<ComplexBall> values = evaluate(f_, evaluations, context_);
  for (std::size_t i = 0; i < stale.size(); ++i) {
    stale[i]->value = midpoint_of(values[i]);
    stale[i]->log_value_error = log_radius(values[i]);
  }
  for (Node& node : nodes_) {
    node.weight = {node.value.mantissa / node.divisor.mantissa,
                   node.value.exponent - node.divisor.exponent};
  }
}

bool Search::restart_clusters(const View& view) {
  if (view.members.empty()) return false;
  const auto [origin, unit] = frames_[nodes_[view.members[0]].frame];
  bool restarted = false;
  std::vector<char> seen(nodes_.size());
  for (const std::size_t i : view.members) {
    if (seen[i] != 0 || !has_error_above(i, log_settled_)) continue;
    const int radius = log_cluster_radius(view.positions, i, nodes_[i].weight.log_modulus() - unit);
    const double log_radius = unit + radius;
    if (log_radius > nodes_[i].log_tried - 2) continue;
    std::vector<std::size_t> members;
    Complex sum = 0;
    const double limit = std::ldexp(1.0, 2 * radius);
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
      if (std::norm(view.positions[j] - view.positions[i]) > limit) continue;
      members.push_back(j);
      sum += view.positions[j];
    }
    // The Newton polygon has already told apart what lies around 0.
    if (members.size() < nodes_.size() && log_radius > log_upper(nodes_[i].point) - 2) continue;
    if (std::ranges::any_of(members,
                            [&](std::size_t j) { return nodes_[j].log_value_error == infinity; }))
      continue;
    const Complex mean = sum / static_cast<double>(members.size());
    double spread = limit / 64;
    for (const std::size_t j : members)
      spread = std::max(spread, std::norm(view.positions[j] - mean));
    ComplexBall centre = exactly({mean, unit});
    acb_add(centre, centre, origin, ARF_PREC_EXACT);
    const auto cluster =
        tighter_cluster(f_, centre, unit + std::log2(spread) / 2, members.size(), context_);
    for (const std::size_t j : members) {
      seen[j] = 1;
      nodes_[j].log_tried =
          std::min(nodes_[j].log_tried, cluster ? cluster->log_radius + 1 : log_radius);
    }
    if (!cluster) continue;
    place(members, cluster->centre, cluster->roots);
    restarted = true;
  }
  return restarted;
}

// Gives a frame of their own to nodes that are too close together for the present one.
bool Search::magnify(const View& view) {
  bool magnified = false;
  if (view.members.empty()) return false;
  const std::size_t frame = nodes_[view.members[0]].frame;
  const double unit = frames_[frame].unit;
  for (const std::size_t i : view.members) {
    if (nodes_[i].frame != frame || !has_error_above(i, log_settled_)) continue;
    const double log_modulus = std::max(std::log2(std::norm(view.positions[i])) / 2, -150.0);
    const double log_needed =
        std::min(nodes_[i].log_nearest - 16, nodes_[i].log_nearest + log_settled_);
    if (log_needed > unit + log_modulus - 48) continue;
    const double log_reach = std::max(log_modulus - 20, nodes_[i].log_nearest - unit);
    const double shift = std::floor(log_reach);
    frames_.push_back({nodes_[i].point, unit + shift});
    for (const std::size_t j : view.members) {
      Complex offset = (view.positions[j] - view.positions[i]) * std::exp2(-shift);
      if (nodes_[j].frame != frame || std::norm(offset) > 1) continue;
      // Nodes that coincide are parted.
      if (j != i && offset == 0.0) offset = std::polar(0x1p-30, static_cast<double>(j));
      place(j, frames_.size() - 1, offset);
    }
    magnified = true;
  }
  return magnified;
}

void Search::solve(const View& view, std::vector<std::pair<std::size_t, Complex>>& moves) const {
  const double unit = view.units[view.members[0]];
  std::vector<Complex> weights(nodes_.size());
  for (std::size_t i = 0; i < nodes_.size(); ++i)
    weights[i] = nodes_[i].weight.in_units(view.units[i]);
  std::vector<Complex> points = view.positions;
  std::vector<std::size_t> moving;
  for (const std::size_t i : view.members) {
    if (!has_error_above(i, log_settled_ - settled_margin)) continue;
    moving.push_back(i);
    // Points that are symmetric about the real axis would stay so, whatever the roots.
    const double room = std::min(nodes_[i].log_nearest, nodes_[i].weight.log_modulus());
    points[i] += Complex{3, 4} * std::exp2(room - unit - 10);
  }

  // A node's own pole is multiplied out, so that the point may come close to it.
  const detail::RootKernels& kernels = detail::root_kernels(context_.kernels());
  const double error = std::exp2(log_weight_error);
  const auto sample = [&](Block block, const detail::ProbeBlock& probes, Samples& samples) {
    detail::PoleSums sums;
    kernels.pole_sums(view.positions, weights.data(), probes, sums);
    for (std::size_t lane = 0; lane < block.size(); ++lane) {
      const Complex weight = weights[block[lane]];
      const Complex offset = probes.at[lane] - view.positions[block[lane]];
      const Complex others = 1.0 + sums.weighted[lane];
      const Complex value = weight + offset * others;
      samples[lane] = {
          value, others - offset * sums.squared[lane] + value * sums.plain[lane],
          error * std::sqrt(std::norm(weight) + std::norm(offset) * (1 + sums.size[lane]))};
    }
  };
  aberth(points, moving, sample, context_);
  for (const std::size_t i : moving) moves.emplace_back(i, points[i]);
}

}  // namespace truncres::curves
