#pragma once

#include <cstddef>
#include <vector>

#include "arithmetic/bivariate.hpp"

namespace truncres::detail {

/// A polynomial over a finite field as callers hold it: entry j is the coefficient of y^j, of any
/// length. The number of entries is one more than the formal degree.
struct Operand {
  std::vector<View> coefficients;
  /// What the views point into, unless the caller holds that.
  Vector storage;

  [[nodiscard]] std::size_t degree() const { return coefficients.size() - 1; }
  /// One more than the degree in x.
  [[nodiscard]] std::size_t rows() const;
};

struct Operands {
  Operand p;
  Operand q;
  /// The point of expansion.
  Vector at;
};

/// a(x + at, y) modulo x^precision. At 0 only what is kept is read.
[[nodiscard]] Bivariate expand(Ring& field, const Operand& a, View at, std::size_t precision);

}  // namespace truncres::detail
