#include "arithmetic/bivariate_product.hpp"

#include <array>

#include "arithmetic/convolution.hpp"
#include "arithmetic/univariate.hpp"

namespace truncres::detail {
namespace {

/// One side of a matrix product, cut down to what matters.
struct FactorMatrix {
  FactorMatrix(std::span<const BivariateView> matrix, std::size_t precision) {
    entries.reserve(matrix.size());
    for (const BivariateView& entry : matrix) {
      const BivariateView& cut = entries.emplace_back(entry.truncated(precision).narrowed());
      rows = std::max(rows, cut.rows());
      columns = std::max(columns, cut.columns());
    }
  }

  std::vector<BivariateView> entries;
  std::size_t rows = 0;
  std::size_t columns = 0;
};

struct ProductShape {
  std::size_t inner;
  std::size_t entries;
  std::size_t rows;
  std::size_t columns;
};

/// Substitutes x = y^columns.
std::vector<Bivariate> multiply_packed(Ring& ring, const FactorMatrix& left,
                                       const FactorMatrix& right, const ProductShape& shape) {
  std::vector<Bivariate> packed;
  std::vector<View> views;
  packed.reserve(left.entries.size() + right.entries.size());
  views.reserve(packed.capacity());
  for (const FactorMatrix* side : {&left, &right}) {
    for (const BivariateView& entry : side->entries) {
      views.push_back(
          packed.emplace_back(ring, entry.rows(), shape.columns, entry).elements().trimmed());
    }
  }
  const std::span<const View> operands(views);
  std::vector<Bivariate> result;
  result.reserve(shape.entries);
  for (const Vector& product : multiply_matrices(ring, operands.first(left.entries.size()),
                                                 operands.last(right.entries.size()), shape.inner,
                                                 shape.rows * shape.columns)) {
    const std::size_t rows = (product.size() + shape.columns - 1) / shape.columns;
    result.emplace_back(ring, rows, shape.columns).elements().assign(product);
  }
  return result;
}

std::vector<Bivariate> multiply_in_two_passes(Ring& ring, const FactorMatrix& left,
                                              const FactorMatrix& right,
                                              const ProductShape& shape) {
  const Transform transform = transform_for_rows(
      ring, shape.columns, std::max(left.rows, right.rows), std::min(left.columns, right.columns));
  std::vector<TransformedList> transformed;
  for (const FactorMatrix* side : {&left, &right}) {
    for (const BivariateView& entry : side->entries) {
      transformed.push_back(transform_rows(transform, entry));
    }
  }

  const std::size_t across = right.entries.size() / shape.inner;
  const TransformedList sum(transform, shape.rows);
  std::vector<Bivariate> result(shape.entries);
  for (std::size_t entry = 0; entry < result.size(); ++entry) {
    std::array<RowProduct, 2> products;
    std::size_t rows = 0;
    for (std::size_t t = 0; t < shape.inner; ++t) {
      const auto& [a, b] =
          products[t] = {transformed[entry / across * shape.inner + t],
                         transformed[left.entries.size() + t * across + entry % across]};
      if (a.count > 0 && b.count > 0) rows = std::clamp(a.count + b.count - 1, rows, shape.rows);
    }
    convolve(transform, {.rows = {sum, 0, rows}}, products);
    result[entry] = Bivariate(ring, rows, shape.columns);
    for_row_transforms(transform, rows, [&](std::size_t i, const Scratch& workspace) {
      transform.inverse(result[entry].row(i), sum.row(i), workspace);
    });
    result[entry].trim();
  }
  return result;
}

}  // namespace

Transform transform_for_rows(Ring& ring, std::size_t length, std::size_t rows,
                             std::size_t columns) {
  rows = std::max<std::size_t>(rows, 1);
  return {ring, ring.basis(2 * rows * columns, std::max(padded(length), 2 * rows)), length};
}

void for_row_transforms(const Transform& transform, std::size_t rows,
                        FunctionRef<void(std::size_t, const Scratch&)> visit) {
  transform.ring().context().for_ranges(rows, transform.nanoseconds(),
                                        [&](std::size_t begin, std::size_t end) {
                                          const Scratch workspace = transform.workspace();
                                          for (std::size_t i = begin; i < end; ++i)
                                            visit(i, workspace);
                                        });
}

TransformedList transform_rows(const Transform& transform, BivariateView a) {
  TransformedList values(transform, a.rows());
  for_row_transforms(transform, a.rows(), [&](std::size_t i, const Scratch& workspace) {
    transform.forward(values.row(i), a.row(i), workspace);
  });
  return values;
}

std::vector<Bivariate> multiply_matrices(Ring& ring, std::span<const BivariateView> left_matrix,
                                         std::span<const BivariateView> right_matrix,
                                         std::size_t inner, std::size_t precision) {
  const FactorMatrix left(left_matrix, precision);
  const FactorMatrix right(right_matrix, precision);
  const std::size_t entries = left_matrix.size() / inner * (right_matrix.size() / inner);
  if (left.rows == 0 || right.rows == 0) return std::vector<Bivariate>(entries);
  const ProductShape shape{inner, entries, std::min(precision, left.rows + right.rows - 1),
                           left.columns + right.columns - 1};
  return shape.columns < ring.context().cutoffs().two_pass_product
             ? multiply_packed(ring, left, right, shape)
             : multiply_in_two_passes(ring, left, right, shape);
}

}  // namespace truncres::detail
