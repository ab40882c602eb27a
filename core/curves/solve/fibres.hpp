// The exact form of a set of points, and the ways to split one.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/intersection.hpp>
#include <vector>

#include "curves/solve/field_polynomial.hpp"
#include "curves/solve/frame.hpp"
#include "runtime/context.hpp"

namespace truncres::curves {

/// The points (t, s) of a frame where lines(t) = 0 and points(t, s) = 0, all of one multiplicity.
/// `lines` is square-free and not constant. On each line, `points` keeps its degree in s and is
/// square-free.
///
/// There is one point on each line if the frame is sheared, or if a line lies in the field. So a
/// point lies in the field exactly if t does.
struct Fibres {
  Frame frame;
  FieldPolynomial lines;
  FieldRows points;
  std::size_t multiplicity = 1;
  /// Whether (x, y) is a direction.
  bool at_infinity = false;
  /// Its place among the orbits, once it is known to be one.
  std::optional<std::size_t> orbit{};

  [[nodiscard]] std::size_t per_line() const { return points.size() - 1; }
};

/// The points at which the coordinate other than `axis` is a root t of `other`, and that on the
/// axis is value(t).
Fibres graph_fibres(Axis axis, const FieldPolynomial& value, FieldPolynomial other,
                    std::size_t multiplicity);

Fibres one_point(const FieldPolynomial& x, const FieldPolynomial& y, std::size_t multiplicity);

/// The one point of fibres that have only one.
Point point_of(const Fibres& fibres);

/// A coordinate, if the form of the fibres shows that it is the same at all their points.
std::optional<Coordinates> fixed_coordinate(const Fibres& fibres, Axis axis);

/// Gives each point of the field fibres of its own.
void split_field_points(std::vector<Fibres>& all, detail::Context& context);

/// Splits into sets of conjugate points. There must be one point on each line.
void split_orbits(std::vector<Fibres>& all, detail::Context& context);

/// Splits off the points whose coordinate on `axis` is `value`, which fixed_coordinate() then
/// shows. No precision could tell them from their neighbours. `all` are common points of P and Q,
/// those of the field have fibres of their own, and the value has not been split at before.
void split_at_value(std::vector<Fibres>& all, const FieldRows& p, const FieldRows& q, Axis axis,
                    const mpq_class& value, detail::Context& context);

/// Drops the points that lie on a curve. Returns false, with `all` of no more use, if that would
/// split a line of several points.
[[nodiscard]] bool leave_out(std::vector<Fibres>& all, const AlgebraPolynomial& curve,
                             detail::Context& context);

}  // namespace truncres::curves
