#include "method/local/germ.hpp"

#include <algorithm>
#include <span>

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/taylor_shift.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {

Germ::Germ(Ring& field, const Operand& a, View x, View y, std::size_t columns)
    : field_(field),
      y_(y),
      columns_(columns),
      moved_(x.is_zero() ? Operand{a.rows, {}} : shift(field, a, x, columns)) {
  for (std::size_t rows = 16;; rows *= 2) {
    if (const Bivariate line = corner(1, rows); !line.empty()) {
      order_ = constant_in_y(line.column(0)).valuation();
      field.require_unit(line.column(0)[order_]);  // for it to hold in each field of a product
      return;
    }
    if (rows > degree()) return;
  }
}

Bivariate Germ::band(std::size_t columns, std::size_t begin, std::size_t end) const {
  const auto rows = std::span(moved_.rows).subspan(begin, end - begin);
  return expand(field_, {{rows.begin(), rows.end()}, {}}, field_.zeros(1), columns);
}

Bivariate Germ::corner(std::size_t columns, std::size_t rows) const {
  rows = std::min(rows, degree() + 1);
  if (y_.is_zero()) return band(columns, 0, rows);
  const Bivariate whole = band(columns, 0, degree() + 1);
  Bivariate result(field_, whole.columns(), rows);
  TaylorShift shifted(field_, y_, rows);
  for (std::size_t i = 0; i < whole.columns(); ++i) {
    field_.context().checkpoint();
    result.column(i).assign(shifted(whole.column(i).trimmed()));
  }
  result.trim();
  return result;
}

Bivariate Germ::power_of_y(std::size_t exponent, BivariateView f) const {
  const bool is_low = exponent < 2 * f.degree();
  Vector monomial = field_.zeros((is_low ? exponent : exponent % 2) + 1);
  field_.set_integer(monomial[monomial.size() - 1], 1);
  if (is_low) return remainder(field_, constant_in_x(monomial), f, columns_);
  const Bivariate root = power_of_y(exponent / 2, f);
  const Bivariate other = multiply(field_, root, constant_in_x(monomial), columns_);
  return remainder(field_, multiply(field_, root, other, columns_), f, columns_);
}

// By Horner's rule on the bands that long gaps separate.
Bivariate Germ::first_rows_modulo(std::size_t rows, BivariateView f) const {
  if (!y_.is_zero()) return remainder(field_, first_rows(rows), f, columns_);
  const std::size_t long_gap = 64 * f.degree();
  Bivariate sum;
  std::size_t end = std::min(rows, degree() + 1);
  for (std::size_t above = end;;) {
    while (end > 1 && moved_.rows[end - 1].empty()) --end;
    std::size_t begin = end - 1;
    for (std::size_t j = begin; j > 0 && begin - j < long_gap; --j) {
      if (j == 1 || !moved_.rows[j - 1].empty()) begin = j - 1;
    }
    Bivariate part = remainder(field_, band(columns_, begin, end), f, columns_);
    if (!sum.empty()) {
      const Bivariate raised = multiply(field_, sum, power_of_y(above - begin, f), columns_);
      const Bivariate lower = std::move(part);
      part = {field_, columns_, f.degree(), remainder(field_, raised, f, columns_)};
      for_columns(field_, lower.columns(), lower.rows(),
                  [&](std::size_t i) { add_onto(field_, part.column(i), lower.column(i)); });
      part.trim();
    }
    if (begin == 0) return part;
    sum = std::move(part);
    above = end = begin;
  }
}

}  // namespace truncres::detail
