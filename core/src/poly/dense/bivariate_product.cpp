#include "poly/dense/bivariate_product.hpp"

#include <array>

#include "poly/dense/convolution.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// One side of a matrix product, cut down to what matters.
struct FactorMatrix {
  FactorMatrix(std::span<const BivariateView> matrix, std::size_t precision) {
    entries.reserve(matrix.size());
    for (const BivariateView& entry : matrix) {
      const BivariateView& cut = entries.emplace_back(entry.truncated(precision).narrowed());
      columns = std::max(columns, cut.columns());
      rows = std::max(rows, cut.rows());
    }
  }

  std::vector<BivariateView> entries;
  std::size_t columns = 0;
  std::size_t rows = 0;
};

struct ProductShape {
  std::size_t inner;
  std::size_t entries;
  std::size_t columns;
  std::size_t rows;
};

/// Substitutes x = y^rows.
std::vector<Bivariate> multiply_packed(Ring& ring, const FactorMatrix& left,
                                       const FactorMatrix& right, const ProductShape& shape) {
  std::vector<Bivariate> packed;
  std::vector<View> views;
  packed.reserve(left.entries.size() + right.entries.size());
  views.reserve(packed.capacity());
  for (const FactorMatrix* side : {&left, &right}) {
    for (const BivariateView& entry : side->entries) {
      views.push_back(
          packed.emplace_back(ring, entry.columns(), shape.rows, entry).elements().trimmed());
    }
  }
  const std::span<const View> operands(views);
  std::vector<Bivariate> result;
  result.reserve(shape.entries);
  for (const Vector& product : multiply_matrices(ring, operands.first(left.entries.size()),
                                                 operands.last(right.entries.size()), shape.inner,
                                                 shape.columns * shape.rows)) {
    const std::size_t columns = (product.size() + shape.rows - 1) / shape.rows;
    result.emplace_back(ring, columns, shape.rows).elements().assign(product);
  }
  return result;
}

std::vector<Bivariate> multiply_in_two_passes(Ring& ring, const FactorMatrix& left,
                                              const FactorMatrix& right,
                                              const ProductShape& shape) {
  const Transform transform = transform_for_columns(
      ring, shape.rows, std::max(left.columns, right.columns), std::min(left.rows, right.rows));
  std::vector<TransformedList> transformed;
  for (const FactorMatrix* side : {&left, &right}) {
    for (const BivariateView& entry : side->entries) {
      transformed.push_back(transform_columns(transform, entry));
    }
  }

  const std::size_t across = right.entries.size() / shape.inner;
  const TransformedList sum(transform, shape.columns);
  std::vector<Bivariate> result(shape.entries);
  for (std::size_t entry = 0; entry < result.size(); ++entry) {
    std::array<ColumnProduct, 2> products;
    std::size_t columns = 0;
    for (std::size_t t = 0; t < shape.inner; ++t) {
      const auto& [a, b] =
          products[t] = {transformed[entry / across * shape.inner + t],
                         transformed[left.entries.size() + t * across + entry % across]};
      if (a.count > 0 && b.count > 0)
        columns = std::clamp(a.count + b.count - 1, columns, shape.columns);
    }
    convolve(transform, {.columns = {sum, 0, columns}}, products);
    result[entry] = Bivariate(ring, columns, shape.rows);
    for_column_transforms(transform, columns, [&](std::size_t i, const Scratch& workspace) {
      transform.inverse(result[entry].column(i), sum[i], workspace);
    });
    result[entry].trim();
  }
  return result;
}

}  // namespace

Transform transform_for_columns(Ring& ring, std::size_t length, std::size_t columns,
                                std::size_t rows) {
  columns = std::max<std::size_t>(columns, 1);
  return {ring, ring.basis(2 * columns * rows, std::max(padded(length), 2 * columns)), length};
}

void for_column_transforms(const Transform& transform, std::size_t columns,
                           FunctionRef<void(std::size_t, const Scratch&)> visit) {
  transform.ring().context().for_ranges(columns, transform.nanoseconds(),
                                        [&](std::size_t begin, std::size_t end) {
                                          const Scratch workspace = transform.workspace();
                                          for (std::size_t i = begin; i < end; ++i)
                                            visit(i, workspace);
                                        });
}

TransformedList transform_columns(const Transform& transform, BivariateView a) {
  TransformedList values(transform, a.columns());
  for_column_transforms(transform, a.columns(), [&](std::size_t i, const Scratch& workspace) {
    transform.forward(values[i], a.column(i), workspace);
  });
  return values;
}

std::vector<Bivariate> multiply_matrices(Ring& ring, std::span<const BivariateView> left_matrix,
                                         std::span<const BivariateView> right_matrix,
                                         std::size_t inner, std::size_t precision) {
  const FactorMatrix left(left_matrix, precision);
  const FactorMatrix right(right_matrix, precision);
  const std::size_t entries = left_matrix.size() / inner * (right_matrix.size() / inner);
  if (left.columns == 0 || right.columns == 0) return std::vector<Bivariate>(entries);
  const ProductShape shape{inner, entries, std::min(precision, left.columns + right.columns - 1),
                           left.rows + right.rows - 1};
  return shape.rows < ring.context().cutoffs().two_pass_product
             ? multiply_packed(ring, left, right, shape)
             : multiply_in_two_passes(ring, left, right, shape);
}

}  // namespace truncres::detail
