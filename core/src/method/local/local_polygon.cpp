#include "method/local/local_polygon.hpp"

#include <numeric>

#include "poly/dense/bivariate.hpp"
#include "poly/dense/gcd.hpp"

namespace truncres::detail {

LocalPolygon::LocalPolygon(const Ring& field, std::span<const View> rows) : rows_(rows) {
  Support& hull = vertices_;
  for (std::int64_t j = 0; j < std::ssize(rows) && (hull.empty() || hull.back().low > 0); ++j) {
    const View lower = hull.empty() ? rows[j] : rows[j].first(hull.back().low);
    if (lower.size() > 1024 || j % 1024 == 1023) field.context().checkpoint();
    const auto order = static_cast<std::int64_t>(constant_in_y(lower).valuation());
    if (order == std::ssize(lower)) continue;
    hull.push_back({j, order, order});
  }
  hull = lower_hull(hull);
  // Over a product of fields, this makes the polygon that of each.
  for (const RowSupport& vertex : hull) field.require_unit(rows[vertex.index][vertex.low]);
}

Vector LocalPolygon::edge_coefficients(const Ring& field, std::size_t e) const {
  const RowSupport& from = vertices_[e];
  const std::int64_t rise = vertices_[e + 1].index - from.index;
  const std::int64_t fall = from.low - vertices_[e + 1].low;
  const std::int64_t steps = std::gcd(rise, fall);
  Vector result = field.uninitialised(steps + 1);
  for (std::int64_t i = 0; i <= steps; ++i) {
    result[i].assign(rows_[from.index + rise / steps * i].from(from.low - fall / steps * i));
  }
  return result;
}

std::optional<std::size_t> LocalPolygon::meet(Ring& field, const LocalPolygon& other) const {
  const Support& p = vertices_;
  const Support& q = other.vertices_;
  for (const Support* a : {&p, &q}) {
    if (!a->empty() && a->front().index == 0 && a->front().low == 0) return 0;
  }
  // Cut at their last vertices, the operands have no roots but those that tend to 0. So unless x
  // divides both, the multiplicity is the valuation of a resultant.
  const std::optional<Bounds> bounds = resultant_bounds(p, q);
  if (!bounds || (p.back().low > 0 && q.back().low > 0)) return infinite_multiplicity;
  for (std::size_t a = 0, b = 0; a + 1 < p.size() && b + 1 < q.size();) {
    const __int128_t side = turn(p[a], p[a + 1], q[b], q[b + 1]);
    if (side == 0 &&
        extended_gcd(field, edge_coefficients(field, a), other.edge_coefficients(field, b))
                .gcd.size() > 1) {
      return {};
    }
    ++(side > 0 ? a : b);
  }
  return bounds->valuation;
}

}  // namespace truncres::detail
