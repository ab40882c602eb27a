#pragma once

#include <cstddef>

#include "method/local/local_polygon.hpp"
#include "poly/dense/operands.hpp"

namespace truncres::detail {

/// An operand expanded at a point, modulo a power of x. Rows are expanded as they are asked for.
class Germ {
 public:
  /// The arguments must outlive this. Time: linear in the rows if x is 0, and else in the operand,
  /// up to logarithms.
  Germ(Ring& field, const Operand& a, View x, View y, std::size_t columns);

  /// The order in y on the vertical line; infinite_multiplicity if that is a component.
  [[nodiscard]] std::size_t order() const { return order_; }
  [[nodiscard]] std::size_t degree() const { return moved_.degree(); }

  /// Modulo y^rows.
  [[nodiscard]] Bivariate first_rows(std::size_t rows) const { return corner(columns_, rows); }

  /// Those modulo a monic F. At y = 0, a long gap between rows costs only its logarithm.
  [[nodiscard]] Bivariate first_rows_modulo(std::size_t rows, BivariateView f) const;

 private:
  [[nodiscard]] Bivariate corner(std::size_t columns, std::size_t rows) const;
  /// Rows [begin, end), before any expansion in y.
  [[nodiscard]] Bivariate band(std::size_t columns, std::size_t begin, std::size_t end) const;
  [[nodiscard]] Bivariate power_of_y(std::size_t exponent, BivariateView f) const;

  Ring& field_;
  View y_;
  std::size_t columns_;
  Operand moved_;
  std::size_t order_ = infinite_multiplicity;
};

}  // namespace truncres::detail
