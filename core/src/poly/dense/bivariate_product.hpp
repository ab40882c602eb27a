// Products of bivariate polynomials modulo a power of x. Time: n log n in the size of the result.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "poly/dense/bivariate.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// A transform along y, for sums of two products whose factors have up to `columns` columns, and
/// one of whose factors has up to `rows` rows.
[[nodiscard]] Transform transform_for_columns(Ring& ring, std::size_t length, std::size_t columns,
                                              std::size_t rows);

/// Calls visit(i, workspace) for each i < columns, perhaps on several threads.
void for_column_transforms(const Transform& transform, std::size_t columns,
                           FunctionRef<void(std::size_t, const Scratch&)> visit);

[[nodiscard]] TransformedList transform_columns(const Transform& transform, BivariateView a);

/// The product of two matrices, each listed row by row, where `left` has `inner` <= 2 columns.
/// The results have no trailing zero columns; their formal degree is unspecified.
[[nodiscard]] std::vector<Bivariate> multiply_matrices(Ring& ring,
                                                       std::span<const BivariateView> left,
                                                       std::span<const BivariateView> right,
                                                       std::size_t inner, std::size_t precision);

[[nodiscard]] inline Bivariate multiply(Ring& ring, BivariateView a, BivariateView b,
                                        std::size_t precision) {
  return std::move(multiply_matrices(ring, {&a, 1}, {&b, 1}, 1, precision)[0]);
}

}  // namespace truncres::detail
