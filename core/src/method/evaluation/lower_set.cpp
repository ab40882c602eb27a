#include "method/evaluation/lower_set.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "poly/dense/elementwise.hpp"
#include "poly/sparse/product.hpp"

namespace truncres::detail {
namespace {

using Places = std::vector<std::uint32_t>;

/// Calls body(i) for each i below `count`, with checkpoints.
template <class Body>
void for_places(const Context& context, std::size_t count, const Body& body) {
  for (std::size_t i = 0; i < count; ++i) {
    if (i % 65536 == 65535) context.checkpoint();
    body(i);
  }
}

/// Stably, by keys up to `highest`. Sets `starts` to where each key starts, and then the size.
template <class Key>
Places sorted_by(const Context& context, const Places& items, std::size_t highest, const Key& key,
                 Places& starts) {
  starts.assign(highest + 2, 0);
  for_places(context, items.size(), [&](std::size_t i) { ++starts[key(items[i]) + 1]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  Places next = starts;
  Places sorted(items.size());
  for_places(context, items.size(),
             [&](std::size_t i) { sorted[next[key(items[i])]++] = items[i]; });
  return sorted;
}

}  // namespace

double most_tuples(std::span<const std::size_t> degrees, std::size_t total) {
  double box = 1;
  for (const std::size_t degree : degrees)
    box = std::min(box * static_cast<double>(degree + 1), 1e30);
  return std::min(box, sparse::multiset_count(static_cast<double>(degrees.size() + 1),
                                              static_cast<double>(total)));
}

LowerSet::LowerSet(std::vector<std::size_t> degrees, std::size_t total, Context& context)
    : degrees_(std::move(degrees)),
      charge_(context.memory(), sparse::saturate(most_tuples(degrees_, total)), 16 + 6 * axes()),
      starts_(axes()),
      sources_(axes()) {
  list_tuples(total, context);
  const std::size_t count = exponents_.size() / axes();
  Places by_sum(count);
  std::iota(by_sum.begin(), by_sum.end(), 0);
  const auto sum = [&](std::size_t rank) {
    return std::accumulate(tuple(rank).begin(), tuple(rank).end(), std::size_t{0});
  };
  by_sum = sorted_by(context, by_sum, total, sum, starts_[0]);

  Places place_before(count);  // by rank
  for (std::size_t axis = 0; axis < axes(); ++axis) {
    const auto exponent = [&](std::size_t rank) { return exponents_[rank * axes() + axis]; };
    Places order = sorted_by(context, by_sum, degree(axis), exponent, starts_[axis]);
    if (axis == 0) ranks_ = order;
    for_places(context, count, [&](std::size_t place) {
      order[place] = std::exchange(place_before[order[place]], static_cast<std::uint32_t>(place));
    });
    if (axis > 0) sources_[axis] = std::move(order);
  }
}

void LowerSet::list_tuples(std::size_t total, const Context& context) {
  exponents_.reserve(sparse::saturate(most_tuples(degrees_, total) + 1) * axes());
  std::vector<std::uint16_t> next(axes());
  for (std::size_t axis = 0, sum = 0, count = 1;; ++count) {
    if (count % 65536 == 0) context.checkpoint();
    // The exponents behind the one that has changed start at their highest.
    while (++axis < axes()) {
      sum += next[axis] = static_cast<std::uint16_t>(std::min(degree(axis), total - sum));
    }
    exponents_.insert(exponents_.end(), next.begin(), next.end());
    for (--axis; axis > 0 && next[axis] == 0;) --axis;
    if (axis > 0) {
      --next[axis];
      --sum;
    } else if (next[0] < degree(0)) {
      sum = ++next[0];
    } else {
      return;
    }
  }
}

Vector LowerSet::nodes(const Ring& field, std::size_t axis) const {
  Word first = (axis + 1) * 0x9e3779b97f4a7c15;
  first = (first ^ first >> 31) * 0xbf58476d1ce4e5b9 >> 2;
  Vector nodes = field.uninitialised(degree(axis) + 1);
  for (std::size_t i = 0; i < nodes.size(); ++i) field.set_integer(nodes[i], first + i);
  return nodes;
}

// A line of the set holds too few points for the polynomial's values along it, but enough for its
// divided differences. So those are taken along every axis before any is multiplied out.
void LowerSet::interpolate(const Ring& field, Vector& values) const {
  Vector moved = field.uninitialised(size());
  const auto reorder = [&](std::size_t axis, bool is_forward) {
    const Places& sources = sources_[axis];
    for_places(field.context(), size(), [&](std::size_t i) {
      is_forward ? moved[i].assign(values[sources[i]]) : moved[sources[i]].assign(values[i]);
    });
    std::swap(values, moved);
  };
  for (std::size_t axis = 0; axis < axes(); ++axis) {
    if (axis > 0) reorder(axis, true);
    take_differences(field, values, axis);
  }
  for (std::size_t axis = axes(); axis-- > 0;) {
    multiply_out(field, values, axis);
    if (axis > 0) reorder(axis, false);
  }
}

void LowerSet::take_differences(const Ring& field, Span values, std::size_t axis) const {
  const Places& starts = starts_[axis];
  const auto slice = [&](std::size_t i) {
    return values.slice(starts[i], starts[i + 1] - starts[i]);
  };
  Vector factorials = field.uninitialised(degree(axis));
  for (std::size_t i = 0; i < factorials.size(); ++i) field.set_integer(factorials[i], i + 1);
  field.running_products(factorials, factorials);
  invert_each(field, factorials);
  for (std::size_t order = 1; order <= degree(axis); ++order) {
    field.context().checkpoint();
    for (std::size_t i = degree(axis); i >= order; --i)
      field.subtract(slice(i), slice(i), slice(i - 1));
  }
  for (std::size_t i = 2; i <= degree(axis); ++i)
    field.scale(slice(i), slice(i), factorials[i - 1]);
}

void LowerSet::multiply_out(const Ring& field, Span values, std::size_t axis) const {
  const Places& starts = starts_[axis];
  Vector minus = nodes(field, axis);
  field.negate(minus, minus);
  for (std::size_t order = degree(axis); order-- > 0;) {
    field.context().checkpoint();
    for (std::size_t i = order; i < degree(axis); ++i) {
      const View higher = values.slice(starts[i + 1], starts[i + 2] - starts[i + 1]);
      field.add_scaled(values.slice(starts[i], higher.size()), higher, minus[order]);
    }
  }
}

}  // namespace truncres::detail
