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

  /// The polynomial of `count` coefficients with the given values, by the method of Bostan and
  /// Schost (2005). Time: two products.
  [[nodiscard]] Vector interpolate(View values) const;

 private:
  Ring& field_;
  std::size_t count_;
  Vector points_;
  Vector factorials_;  // entry j is (1 - q)(1 - q^2)...(1 - q^j)
};

}  // namespace truncres::detail
