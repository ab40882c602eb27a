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

/// With `is_upper`, that of the operand in 1/x.
template <bool is_upper>
Support hull_of(std::span<const RowSupport> rows) {
  Support hull;
  hull.reserve(std::min<std::size_t>(rows.size(), 16));
  for (RowSupport next : rows) {
    if (is_upper) next.low = -next.high;
    while (hull.size() > 1 && turn(hull.end()[-2], hull.back(), hull.back(), next) <= 0) {
      hull.pop_back();
    }
    hull.push_back(next);
  }
  return hull;
}

/// The least valuation of a resultant with these polygons. Q has degree n, and only the differences
/// of its indices count. An edge stands for as many roots as it spans rows, and their valuations
/// add up to its fall. Roots at y = 0 lie on no edge, and have infinite valuation.
LongInteger least_valuation(const Support& p, const Support& q, std::int64_t n) {
  std::int64_t m = p.back().index;
  LongInteger sum = LongInteger{n} * p.back().low + LongInteger{m} * q.back().low;
  // From the leading rows downward, the valuations rise. Each root counts once for every root of
  // the other operand that has not been passed yet.
  for (std::size_t a = p.size() - 1, b = q.size() - 1; a > 0 || b > 0;) {
    if (b == 0 || (a > 0 && turn(p[a - 1], p[a], q[b - 1], q[b]) < 0)) {
      sum += LongInteger{p[a - 1].low - p[a].low} * n;
      m -= p[a].index - p[a - 1].index;
      --a;
    } else {
      sum += LongInteger{q[b - 1].low - q[b].low} * m;
      n -= q[b].index - q[b - 1].index;
      --b;
    }
  }
  return sum;
}

/// Of Res(P, Q) / lead, for Q of degree n.
Bounds quotient_bounds(const Support& p, std::span<const RowSupport> q, std::int64_t n,
                       const RowSupport& lead) {
  const auto clamp = [](LongInteger exponent) {
    return static_cast<std::size_t>(std::clamp<LongInteger>(exponent, 0, unreachable_degree));
  };
  return {clamp(least_valuation(hull_of<false>(p), hull_of<false>(q), n) - lead.low),
          clamp(-least_valuation(hull_of<true>(p), hull_of<true>(q), n) - lead.high)};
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
  a.for_each([&](const Monomial&, const Polynomial& part) {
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

Support lower_hull(const Support& rows) { return hull_of<false>(rows); }

std::optional<Bounds> resultant_bounds(const Support& p, const Support& q) {
  if (p.empty() || q.empty() || (p.front().index > 0 && q.front().index > 0)) return {};
  return quotient_bounds(p, q, q.back().index, {});
}

std::optional<Bounds> discriminant_bounds(const Support& p) {
  if (p.front().index > 1) return {};
  const std::span derivative = std::span(p).subspan(p.front().index == 0 ? 1 : 0);
  return quotient_bounds(p, derivative, p.back().index - 1, p.back());
}

}  // namespace truncres::detail
