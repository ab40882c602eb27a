// Polynomials in y whose coefficients are series in x. Column i is the coefficient of x^i, and
// columns past the last stored one are zero. The number of rows is one more than the formal degree
// in y.
#pragma once

#include <cstddef>

#include "ring/ring.hpp"

namespace truncres::detail {

/// A window on a bivariate polynomial. It owns nothing.
class BivariateView {
 public:
  BivariateView() = default;
  /// Columns lie `stride` elements apart.
  BivariateView(View elements, std::size_t columns, std::size_t rows, std::size_t stride)
      : elements_(elements), columns_(columns), rows_(rows), stride_(stride) {}

  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t degree() const { return rows_ - 1; }
  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] bool empty() const { return columns_ == 0 || rows_ == 0; }

  /// Empty past the last stored column.
  [[nodiscard]] View column(std::size_t i) const {
    return elements_.slice(i * stride_, i < columns_ ? rows_ : 0);
  }

  /// Modulo x^precision, without trailing zero columns.
  [[nodiscard]] BivariateView truncated(std::size_t precision) const;
  /// Without the first `count` columns: the quotient by x^count.
  [[nodiscard]] BivariateView shifted(std::size_t count) const;
  /// Without trailing zero rows.
  [[nodiscard]] BivariateView narrowed() const;
  /// The index of the first non-zero column; columns() if there is none.
  [[nodiscard]] std::size_t valuation() const;

 protected:
  View elements_;
  std::size_t columns_ = 0;
  std::size_t rows_ = 0;
  std::size_t stride_ = 0;
};

class Bivariate : public BivariateView {
 public:
  Bivariate() = default;
  /// Uninitialised.
  Bivariate(const Ring& ring, std::size_t columns, std::size_t rows);
  /// `source` times x^shift, cut or padded to the given shape.
  Bivariate(const Ring& ring, std::size_t columns, std::size_t rows, BivariateView source,
            std::size_t shift = 0);

  using BivariateView::column;
  [[nodiscard]] Span column(std::size_t i) {
    return storage_.slice(i * stride_, i < columns_ ? rows_ : 0);
  }
  /// All columns, one after another.
  [[nodiscard]] View elements() const { return storage_.first(columns_ * stride_); }
  [[nodiscard]] Span elements() { return storage_.first(columns_ * stride_); }

  /// Writes as much of `series` as fits down row j, from column `first` on.
  void set_row(std::size_t j, View series, std::size_t first = 0);

  /// Drops trailing zero columns.
  void trim() { columns_ = truncated(columns_).columns(); }

 private:
  Vector storage_;
};

/// A polynomial in y alone.
[[nodiscard]] inline BivariateView constant_in_x(View a) {
  return {a, a.empty() ? 0U : 1U, a.size(), a.size()};
}

/// A series in x alone.
[[nodiscard]] inline BivariateView constant_in_y(View a) { return {a, a.size(), 1, 1}; }

/// The coefficient of y^j, modulo x^terms, in at most that many elements.
[[nodiscard]] Vector row(const Ring& ring, BivariateView a, std::size_t j, std::size_t terms);

/// y^degree a(x, 1/y)
[[nodiscard]] Bivariate reversed(const Ring& ring, BivariateView a);

/// Its formal degree is one less.
[[nodiscard]] Bivariate derivative_in_y(const Ring& ring, BivariateView a);

/// Calls visit(i) for each i < columns, perhaps on several threads, as suits linear work on a
/// column.
void for_columns(const Ring& ring, std::size_t columns, std::size_t rows,
                 FunctionRef<void(std::size_t)> visit);

}  // namespace truncres::detail
