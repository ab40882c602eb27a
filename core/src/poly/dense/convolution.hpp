// Products along x of polynomials that are already transformed along y: one independent
// convolution at each point, with the vector lanes running across the points.
#pragma once

#include <cstddef>
#include <span>

#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// Consecutive columns of a polynomial, each transformed along y.
struct ColumnRange {
  double* data = nullptr;
  std::size_t count = 0;

  ColumnRange() = default;
  ColumnRange(const TransformedList& values, std::size_t first, std::size_t columns)
      : data(columns == 0 ? nullptr : values[first].data), count(columns) {}
  ColumnRange(const TransformedList& values) : ColumnRange(values, 0, values.size()) {}
};

struct ColumnProduct {
  ColumnRange a;
  ColumnRange b;
};

struct ConvolutionTarget {
  /// Receives columns first, first + 1, ... of the sum. With first = 0 it may be one of the
  /// factors.
  ColumnRange columns;
  std::size_t first = 0;
  /// Whether to add to those columns instead of replacing them.
  bool accumulate = false;
};

/// Computes a range of columns of a sum of one or two products, which have no columns past that
/// range. The basis must be ready for as many points as a product has columns. If `kept` is given,
/// the transforms of the factors `b` are stored there, for later calls with the same `b` and
/// shapes. Time: points times columns log(columns).
void convolve(const Transform& transform, const ConvolutionTarget& target,
              std::span<const ColumnProduct> products, Scratch* kept = nullptr);

}  // namespace truncres::detail
