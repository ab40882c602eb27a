#pragma once

#include <cstddef>

#include "ring/ring.hpp"

namespace truncres::detail {

/// Distinct points q, q^2, ..., q^count of a finite field, and interpolation at them. They need no
/// roots of unity. The ratio q is an arbitrary-looking constant, so that the points are seldom
/// special for the curves that people write down.
class GeometricPoints {
 public:
  /// The prime field must have at least `count` >= 1 units. Time: linear.
  GeometricPoints(Ring& field, std::size_t count);

  [[nodiscard]] View ratio() const { return points_[0]; }

  /// The points, and then further powers of q up to a whole lane_group.
  [[nodiscard]] View padded() const { return points_; }

  /// As Interpolation does, at all the points.
  [[nodiscard]] Vector interpolate(View values) const;

 private:
  friend class Interpolation;

  Ring& field_;
  std::size_t count_;
  Vector points_;
  Vector factorials_;  // entry j is (1 - q)(1 - q^2)...(1 - q^j)
};

/// Interpolation by the method of Bostan and Schost (2005). Setting up takes linear time.
class Interpolation {
 public:
  explicit Interpolation(const GeometricPoints& points);

  /// The polynomial of values.size() >= 1 coefficients with these values at the first points.
  /// Time: two products.
  [[nodiscard]] Vector operator()(View values) const;

 private:
  Ring& field_;
  Vector inverse_powers_;
  Vector w_;
  Vector inverses_;  // of the factorials, and then of w
};

}  // namespace truncres::detail
