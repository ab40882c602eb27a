#pragma once

#include <cstddef>
#include <vector>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// A polynomial over a finite field as callers hold it: row by row, each of any
/// length. The number of rows is one more than the formal degree.
struct Operand {
  std::vector<View> rows;
  /// What the views point into, unless the caller holds that.
  Vector storage;

  [[nodiscard]] std::size_t degree() const { return rows.size() - 1; }
  /// One more than the degree in x.
  [[nodiscard]] std::size_t columns() const;
};

/// Cuts `storage` into rows of these lengths.
[[nodiscard]] Operand in_rows(Vector storage, std::span<const std::size_t> lengths);

struct Operands {
  Operand p;
  Operand q;
  /// The point of expansion.
  Vector at;
};

/// a(x + at, y) modulo x^precision. At 0 only what is kept is read.
[[nodiscard]] Bivariate expand(Ring& field, const Operand& a, View at, std::size_t precision);

/// The same, row by row.
[[nodiscard]] Operand shift(Ring& field, const Operand& a, View at, std::size_t precision);

}  // namespace truncres::detail
