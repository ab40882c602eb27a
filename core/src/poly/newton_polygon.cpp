// R = lc(P)^n lc(Q)^m times the product of (a - b) over the roots a of P and b of Q. As Puiseux
// series in x, the roots have the slopes of the lower Newton polygons as valuations, and a
// difference has at least the lesser valuation. Putting 1/x for x bounds the degree in the same
// way.
#include "poly/newton_polygon.hpp"

#include <algorithm>
#include <span>

#include "poly/polynomial_rows.hpp"

namespace truncres::detail {
namespace {

using LongInteger = __int128_t;

/// Which end of each row a polygon is drawn through, and the sign that makes that the lower end.
struct RowEnd {
  std::int64_t RowSupport::*exponent;
  std::int64_t sign;

  [[nodiscard]] std::int64_t of(const RowSupport& row) const { return sign * (row.*exponent); }
};

constexpr RowEnd low_end{&RowSupport::low, 1};
constexpr RowEnd high_end{&RowSupport::high, -1};

/// It stands for `roots` roots, whose valuations are equal and add up to `rise`.
struct Edge {
  std::int64_t roots;
  std::int64_t rise;

  [[nodiscard]] bool is_below(const Edge& other) const {
    return LongInteger{rise} * other.roots < LongInteger{other.rise} * roots;
  }
};

/// From the leading row downward, which is in order of rising valuation.
std::vector<Edge> polygon(std::span<const RowSupport> rows, RowEnd end) {
  std::vector<Edge> edges;
  for (std::size_t j = rows.size() - 1; j > 0; --j) {
    Edge edge{rows[j].index - rows[j - 1].index, end.of(rows[j - 1]) - end.of(rows[j])};
    for (; !edges.empty() && !edges.back().is_below(edge); edges.pop_back()) {
      edge = {edge.roots + edges.back().roots, edge.rise + edges.back().rise};
    }
    edges.push_back(edge);
  }
  return edges;
}

/// The least valuation, or minus the greatest degree. Q has degree n, and only the differences of
/// its rows' indices count. Roots at y = 0 lie on no edge, and have infinite valuation.
LongInteger least_valuation(std::span<const RowSupport> p, std::span<const RowSupport> q,
                            std::int64_t n, RowEnd end) {
  std::int64_t m = p.back().index;
  LongInteger sum = LongInteger{n} * end.of(p.back()) + LongInteger{m} * end.of(q.back());
  const std::vector<Edge> p_edges = polygon(p, end);
  const std::vector<Edge> q_edges = polygon(q, end);
  // Each root counts once for every root of the other operand that has not been passed yet.
  for (auto a = p_edges.begin(), b = q_edges.begin(); a != p_edges.end() || b != q_edges.end();) {
    if (b == q_edges.end() || (a != p_edges.end() && a->is_below(*b))) {
      sum += LongInteger{a->rise} * n;
      m -= a++->roots;
    } else {
      sum += LongInteger{b->rise} * m;
      n -= b++->roots;
    }
  }
  return sum;
}

Bounds clamped(LongInteger valuation, LongInteger degree) {
  const auto clamp = [](LongInteger exponent) {
    return static_cast<std::size_t>(std::clamp<LongInteger>(exponent, 0, unreachable_degree));
  };
  return {clamp(valuation), clamp(degree)};
}

}  // namespace

Support support_of(const Polynomial& a) {
  return PolynomialRows::visit(a, [](const auto& rows) {
    Support support;
    support.reserve(std::min<std::size_t>(rows.size(), 4096));
    for (std::int64_t j = 0; j < std::ssize(rows); ++j) {
      if (rows[j].empty()) continue;
      const auto first = std::ranges::find_if(rows[j], [](const auto& c) { return c != 0; });
      support.push_back({j, first - rows[j].begin(), std::ssize(rows[j]) - 1});
    }
    return support;
  });
}

Support support_of(const Parts& a) {
  Support support;
  a.for_each([&](std::size_t, const Polynomial& part) {
    support = support.empty() ? support_of(part) : united(support, support_of(part));
  });
  return support;
}

Support united(const Support& a, const Support& b) {
  Support both(a.size() + b.size());
  std::ranges::merge(a, b, both.begin(), {}, &RowSupport::index, &RowSupport::index);
  Support support;
  for (const RowSupport& row : both) {
    if (support.empty() || support.back().index != row.index) support.push_back(row);
    support.back().low = std::min(support.back().low, row.low);
    support.back().high = std::max(support.back().high, row.high);
  }
  return support;
}

Support cut(Support support, std::size_t columns) {
  const auto last = static_cast<std::int64_t>(columns) - 1;
  for (RowSupport& row : support) row.high = std::clamp(last, row.low, row.high);
  return support;
}

std::optional<Bounds> resultant_bounds(const Support& p, const Support& q) {
  if (p.empty() || q.empty() || (p.front().index > 0 && q.front().index > 0)) return {};
  const std::int64_t n = q.back().index;
  return clamped(least_valuation(p, q, n, low_end), -least_valuation(p, q, n, high_end));
}

std::optional<Bounds> discriminant_bounds(const Support& p) {
  if (p.front().index > 1) return {};
  const std::span derivative = std::span(p).subspan(p.front().index == 0 ? 1 : 0);
  const RowSupport& lead = p.back();
  return clamped(least_valuation(p, derivative, lead.index - 1, low_end) - lead.low,
                 -least_valuation(p, derivative, lead.index - 1, high_end) - lead.high);
}

}  // namespace truncres::detail
