#include "curves/solve/fibres.hpp"

#include <utility>

#include "curves/solve/field_division.hpp"
#include "curves/solve/in_core.hpp"
#include "curves/solve/reduction.hpp"

namespace truncres::curves {
namespace {

/// Fibres of another form, for some of the points of `whole`.
Fibres as_part_of(const Fibres& whole, Fibres part) {
  part.multiplicity = whole.multiplicity;
  part.at_infinity = whole.at_infinity;
  part.orbit = whole.orbit;
  return part;
}

/// x and y of the point on the line of an element t.
std::pair<FieldPolynomial, FieldPolynomial> coordinates_on(const Fibres& fibres,
                                                           FieldPolynomial t) {
  const FieldRows& rows = fibres.points;
  FieldPolynomial s = -1 * value_of(rows[0], t) * reciprocal(value_of(rows[1], t));
  if (fibres.frame.swapped) return {std::move(s), std::move(t)};
  if (fibres.frame.shear != 0) t = t - fibres.frame.shear * s;
  return {std::move(t), std::move(s)};
}

Fibres point_on(const Fibres& fibres, FieldPolynomial t) {
  const auto [x, y] = coordinates_on(fibres, std::move(t));
  return as_part_of(fibres, one_point(x, y, 1));
}

/// Whether the points lie on one straight line over the field, in a form that shows it. Then each
/// coordinate is fixed, or lies in the field only where t does.
bool is_straight(const Fibres& fibres) {
  return fibres.frame.shear == 0 && fibres.per_line() == 1 && fibres.points[1].is_constant() &&
         fibres.points[0].degree() <= 1;
}

/// The quotient of a polynomial in t and s by s - value.
FieldRows without_root(const FieldRows& rows, const mpq_class& value) {
  FieldRows quotient(rows.begin() + 1, rows.end());
  for (std::size_t j = quotient.size() - 1; j-- > 0;) {
    quotient[j] = quotient[j] + value * quotient[j + 1];
  }
  return quotient;
}

void drop_empty(std::vector<Fibres>& all) {
  std::erase_if(all, [](const Fibres& fibres) { return fibres.lines.is_constant(); });
}

}  // namespace

Fibres graph_fibres(Axis axis, const FieldPolynomial& value, FieldPolynomial other,
                    std::size_t multiplicity) {
  return {.frame = {.swapped = axis == Axis::x},
          .lines = std::move(other),
          .points = {-1 * value, FieldPolynomial::power(value.algebra(), 0)},
          .multiplicity = multiplicity};
}

Fibres one_point(const FieldPolynomial& x, const FieldPolynomial& y, std::size_t multiplicity) {
  return graph_fibres(Axis::x, x, FieldPolynomial::power(y.algebra(), 1) - y, multiplicity);
}

Point point_of(const Fibres& fibres) {
  const auto [x, y] = coordinates_on(fibres, only_root(fibres.lines));
  return {x.coefficient(0), y.coefficient(0)};
}

std::optional<Coordinates> fixed_coordinate(const Fibres& fibres, Axis axis) {
  if (fibres.lines.degree() == 1) {
    Point point = point_of(fibres);
    return std::move(axis == Axis::x ? point.x : point.y);
  }
  if (axis != fibres.frame.along_lines() || !is_straight(fibres) ||
      !fibres.points[0].is_constant()) {
    return std::nullopt;
  }
  return (-1 * fibres.points[0] * reciprocal(fibres.points[1])).coefficient(0);
}

void split_field_points(std::vector<Fibres>& all, detail::Context& context) {
  for (std::size_t i = 0, count = all.size(); i < count; ++i) {
    if (all[i].per_line() > 1) continue;
    for (const FieldPolynomial& t : take_field_roots(all[i].lines, context)) {
      context.checkpoint();
      all.push_back(point_on(all[i], t));
    }
  }
  drop_empty(all);
}

void split_orbits(std::vector<Fibres>& all, detail::Context& context) {
  std::vector<Fibres> orbits;
  for (const Fibres& fibres : all) {
    for (FieldPolynomial& factor : irreducible_split(fibres.lines, context)) {
      context.checkpoint();
      orbits.push_back(factor.degree() == 1
                           ? point_on(fibres, only_root(factor))
                           : as_part_of(fibres, {fibres.frame, std::move(factor), fibres.points}));
    }
  }
  all = std::move(orbits);
}

void split_at_value(std::vector<Fibres>& all, const FieldRows& p, const FieldRows& q, Axis axis,
                    const mpq_class& value, detail::Context& context) {
  const FieldPolynomial element(p[0].algebra(), {value});
  const auto restricted = axis == Axis::x ? with_first : with_second;
  // Its roots u are the other coordinates of the points in question.
  std::optional<FieldPolynomial> others;

  for (std::size_t i = 0, count = all.size(); i < count; ++i) {
    // Those that are not straight hold all common points of their lines, but for other values.
    const Frame frame = all[i].frame;
    if (is_straight(all[i]) || (frame.shear == 0 && axis != frame.along_lines())) continue;
    if (!others) others = common_divisor(restricted(p, element), restricted(q, element), context);
    if (others->is_constant()) return;

    // At these points, t = start + slope u.
    const bool along = axis == frame.along_lines();
    const mpq_class start = along ? mpq_class(value * frame.shear) : value;
    const mpq_class slope = along ? 1 : frame.shear;
    FieldPolynomial lines =
        take_common_roots(all[i].lines, composed(*others, -start / slope, 1 / slope), context);
    if (lines.is_constant()) continue;
    all.push_back(
        as_part_of(all[i], graph_fibres(axis, element, composed(lines, start, slope), 1)));
    if (all[i].per_line() > 1) {
      all.push_back(
          as_part_of(all[i], {frame, std::move(lines), without_root(all[i].points, value)}));
    }
  }
  drop_empty(all);
}

bool leave_out(std::vector<Fibres>& all, const AlgebraPolynomial& curve, detail::Context& context) {
  const Reduction reduction(curve.algebra(), context);
  for (Fibres& fibres : all) {
    const AlgebraPolynomial moved = in_frame(curve, fibres.frame, context);
    const FieldRows rows = rows_of(curve.algebra(), moved.terms());
    if (are_plainly_apart(fibres.lines, fibres.points, rows, reduction, context)) continue;
    // Since `points` keeps its degree, this vanishes on just the lines where the two meet.
    const AlgebraSeries meetings = in_core(context, 0, [&](const Control& control) {
      return resultant(joined(fibres.points), moved, {}, control);
    });
    const FieldPolynomial met =
        take_common_roots(fibres.lines, polynomial_in_x(curve.algebra(), meetings.terms), context);
    if (!met.is_constant() && fibres.per_line() > 1 && moved.degree_y() > 0) return false;
  }
  drop_empty(all);
  return true;
}

}  // namespace truncres::curves
