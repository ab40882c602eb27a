// Changes of coordinates, over any field.
#pragma once

#include <cstddef>
#include <truncres/algebra.hpp>

#include "runtime/context.hpp"

namespace truncres::curves {

enum class Axis { x, y };

/// Coordinates (t, s) of the plane: (y, x) if swapped, and else (x + shear y, y). A "line" of a
/// frame is one on which t is constant.
struct Frame {
  bool swapped = false;
  long shear = 0;

  /// The coordinate that s is.
  [[nodiscard]] Axis along_lines() const { return swapped ? Axis::x : Axis::y; }

  friend bool operator==(const Frame&, const Frame&) = default;
};

/// The frame without a shear in which elimination looks cheaper.
Frame plain_frame(const AlgebraPolynomial& p, const AlgebraPolynomial& q);

/// The curve in the frame's coordinates, with t written as x and s as y.
AlgebraPolynomial in_frame(const AlgebraPolynomial& p, Frame frame, detail::Context& context);

/// The projective closure of the curve where the coordinate `one` is 1. There x = 0 is the line at
/// infinity, and y is the other coordinate.
AlgebraPolynomial in_chart(const AlgebraPolynomial& p, Axis one);

/// 0 for zero.
std::size_t highest_total_degree(const AlgebraPolynomial& p);

}  // namespace truncres::curves
