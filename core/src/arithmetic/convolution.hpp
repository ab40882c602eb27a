// Products along x of polynomials that are already transformed along y: one independent
// convolution at each point, with the vector lanes running across the points.
#pragma once

#include <cstddef>
#include <span>

#include "arithmetic/transform.hpp"

namespace truncres::detail {

/// Consecutive rows of a values.
struct Rows {
  double* data = nullptr;
  std::size_t count = 0;

  Rows() = default;
  Rows(const TransformedList& values, std::size_t first, std::size_t rows)
      : data(rows == 0 ? nullptr : values.row(first).data), count(rows) {}
  Rows(const TransformedList& values) : Rows(values, 0, values.rows()) {}
};

struct RowProduct {
  Rows a;
  Rows b;
};

struct ConvolutionTarget {
  /// Receives rows first, first + 1, ... of the sum. With first = 0 it may be one of the factors.
  Rows rows;
  std::size_t first = 0;
  /// Whether to add to those rows instead of replacing them.
  bool accumulate = false;
};

/// Computes a range of rows of a sum of one or two products, which have no rows past that range.
/// The basis must be ready for as many points as a product has rows. If `kept` is given, the
/// transforms of the factors `b` are stored there, for later calls with the same `b` and shapes.
/// Time: points times rows log(rows).
void convolve(const Transform& transform, const ConvolutionTarget& target,
              std::span<const RowProduct> products, Scratch* kept = nullptr);

}  // namespace truncres::detail
