#include "curves/roots/regroup.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "curves/roots/cluster.hpp"

namespace truncres::curves {
namespace {

/// A group has no other point within 2^3 times its radius.
constexpr int group_gap = 3;

/// The least e from log_least up such that the points within 2^e of one are a group of two or more.
int log_group_radius(std::span<const Complex> points, std::size_t centre, double log_least) {
  constexpr int limit = 240;
  std::array<bool, 2 * limit + group_gap + 1> table{};
  bool* occupied = &table[limit];  // at e: some distance is in [2^(e - 1), 2^e)
  int radius = limit;
  for (std::size_t j = 0; j < points.size(); ++j) {
    if (j == centre) continue;
    const auto bits = std::bit_cast<std::uint64_t>(std::norm(points[j] - points[centre]));
    const int e = std::clamp((static_cast<int>(bits >> 52) - 1021) >> 1, -limit, limit);
    occupied[e] = true;
    radius = std::min(radius, e);
  }
  radius = std::max(radius, static_cast<int>(std::clamp<double>(log_least, -limit, limit)));
  for (int e = radius + 1; e <= radius + group_gap; ++e) {
    if (occupied[e]) radius = e;
  }
  return radius;
}

struct Group {
  std::vector<std::size_t> members;
  Complex mean;
  double log_spread = 0;  ///< about the mean
};

Group group_around(std::span<const Complex> points, std::size_t centre, int log_radius) {
  const double limit = std::ldexp(1.0, 2 * log_radius);
  Group group;
  for (std::size_t j = 0; j < points.size(); ++j) {
    if (std::norm(points[j] - points[centre]) > limit) continue;
    group.members.push_back(j);
    group.mean += points[j];
  }
  group.mean /= static_cast<double>(group.members.size());
  double spread = limit / 64;
  for (const std::size_t j : group.members)
    spread = std::max(spread, std::norm(points[j] - group.mean));
  group.log_spread = std::log2(spread) / 2;
  return group;
}

/// Centres a new frame on each node that is too close to another for the doubles of this one, or
/// that is leaving their range.
bool reframe(Nodes& nodes, const NodeView& view, double log_unrest) {
  bool reframed = false;
  for (const std::size_t i : view.members) {
    if (nodes[i].frame != view.frame || nodes[i].log_unrest < log_unrest) continue;
    const double log_modulus = std::max(std::log2(larger_part(view.positions[i])), 50 - log_widest);
    const double log_nearest = nodes[i].log_nearest - view.unit;
    const bool crowded = log_nearest + std::min(log_unrest, -16.0) < log_modulus - 48;
    if (!crowded && std::max(log_modulus, log_nearest) < log_widest - 50) continue;
    const double shift = std::floor(std::max(log_modulus - 20, log_nearest));
    const std::size_t frame = nodes.add_frame({nodes[i].point, view.unit + shift});
    for (const std::size_t j : view.members) {
      const Complex offset = (view.positions[j] - view.positions[i]) * std::exp2(-shift);
      if (nodes[j].frame != view.frame || std::norm(offset) > 1) continue;
      // Nodes that coincide are parted.
      nodes.move(j, frame, offset == 0.0 ? std::polar(0x1p-30, static_cast<double>(j)) : offset);
    }
    reframed = true;
  }
  return reframed;
}

}  // namespace

bool Regrouping::regroup(Nodes& nodes, std::size_t frame, double log_unrest) {
  log_tried_.resize(nodes.size(), infinity);
  const NodeView view = nodes.view_from(frame);
  return restart_clusters(nodes, view, log_unrest) || reframe(nodes, view, log_unrest);
}

bool Regrouping::restart_clusters(Nodes& nodes, const NodeView& view, double log_unrest) {
  bool restarted = false;
  for (const std::size_t i : view.members) {
    const Node& node = nodes[i];
    if (node.has_moved() || node.log_unrest < log_unrest) continue;
    const double log_weight = node.log_unrest + node.log_nearest;
    if (std::max(log_weight, node.log_nearest) > log_tried_[i] - 2) continue;
    const int radius = log_group_radius(view.positions, i, log_weight - view.unit);
    const double log_radius = view.unit + radius;
    if (log_radius > log_tried_[i] - 2) continue;
    const Group group = group_around(view.positions, i, radius);
    if (std::ranges::any_of(group.members, [&](auto j) { return nodes[j].has_moved(); })) continue;

    // The Newton polygon has already told apart what lies around 0.
    std::optional<Cluster> cluster;
    if (group.members.size() == nodes.size() || log_radius < log_upper(node.point) - 2) {
      ComplexBall centre = exactly({group.mean, view.unit});
      acb_add(centre, centre, nodes.frame(view.frame).centre, ARF_PREC_EXACT);
      cluster =
          tighter_cluster(f_, centre, view.unit + group.log_spread, group.members.size(), context_);
    }
    for (const std::size_t j : group.members) {
      log_tried_[j] = std::min(log_tried_[j], cluster ? cluster->log_radius + 1 : log_radius);
    }
    if (!cluster) continue;
    nodes.move(group.members, cluster->centre, cluster->roots);
    restarted = true;
  }
  return restarted;
}

}  // namespace truncres::curves
