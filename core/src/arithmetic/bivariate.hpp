// Polynomials in y whose coefficients are series in x. Row i is the coefficient of x^i, and rows
// past the last stored one are zero. The number of columns is one more than the formal degree in y.
#pragma once

#include <cstddef>

#include "ring/ring.hpp"

namespace truncres::detail {

/// A window on a bivariate polynomial. It owns nothing.
class BivariateView {
 public:
  BivariateView() = default;
  /// Rows lie `stride` elements apart.
  BivariateView(View elements, std::size_t rows, std::size_t columns, std::size_t stride)
      : elements_(elements), rows_(rows), columns_(columns), stride_(stride) {}

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t columns() const { return columns_; }
  [[nodiscard]] std::size_t degree() const { return columns_ - 1; }
  [[nodiscard]] std::size_t stride() const { return stride_; }
  [[nodiscard]] bool empty() const { return rows_ == 0 || columns_ == 0; }

  /// Empty past the last stored row.
  [[nodiscard]] View row(std::size_t i) const {
    return elements_.slice(i * stride_, i < rows_ ? columns_ : 0);
  }

  /// Modulo x^precision, without trailing zero rows.
  [[nodiscard]] BivariateView truncated(std::size_t precision) const;
  /// Without the first `count` rows: the quotient by x^count.
  [[nodiscard]] BivariateView shifted(std::size_t count) const;
  /// Without trailing zero columns.
  [[nodiscard]] BivariateView narrowed() const;
  /// The index of the first non-zero row; rows() if there is none.
  [[nodiscard]] std::size_t valuation() const;

 protected:
  View elements_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t stride_ = 0;
};

class Bivariate : public BivariateView {
 public:
  Bivariate() = default;
  /// Uninitialised.
  Bivariate(const Ring& ring, std::size_t rows, std::size_t columns);
  /// `source` times x^shift, cut or padded to the given shape.
  Bivariate(const Ring& ring, std::size_t rows, std::size_t columns, BivariateView source,
            std::size_t shift = 0);

  [[nodiscard]] Span row(std::size_t i) const {
    return storage_.slice(i * stride_, i < rows_ ? columns_ : 0);
  }
  /// All rows, one after another.
  [[nodiscard]] Span elements() const { return storage_.first(rows_ * stride_); }

  /// Writes as much of `series` as fits down column j, from row `first` on.
  void set_column(std::size_t j, View series, std::size_t first = 0) const;

  /// Drops trailing zero rows.
  void trim() { rows_ = truncated(rows_).rows(); }

 private:
  Vector storage_;
};

/// A polynomial in y alone.
[[nodiscard]] inline BivariateView constant_in_x(View a) {
  return {a, a.empty() ? 0U : 1U, a.size(), a.size()};
}

/// The coefficient of y^j, modulo x^terms, in at most that many elements.
[[nodiscard]] Vector column(const Ring& ring, BivariateView a, std::size_t j, std::size_t terms);

/// y^degree a(x, 1/y)
[[nodiscard]] Bivariate reversed(const Ring& ring, BivariateView a);

/// Calls visit(i) for each i < rows, perhaps on several threads, as suits linear work on a row.
void for_rows(const Ring& ring, std::size_t rows, std::size_t columns,
              FunctionRef<void(std::size_t)> visit);

}  // namespace truncres::detail
