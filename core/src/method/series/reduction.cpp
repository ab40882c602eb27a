#include "method/series/reduction.hpp"

#include <utility>

#include "poly/dense/row_division.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {

Reduction reduce_by_euclid(Ring& field, BivariateView p, BivariateView q, std::size_t precision,
                           std::size_t terms) {
  Vector factor = field.copy(field.scalar(1), terms);
  Rows a;  // after the first division, which reads P where it lies
  Rows b = to_rows(field, q, precision);
  const auto row_of_a = [&](std::size_t j) {
    return a.empty() ? row(field, p, j, precision) : std::move(a[j]);
  };

  // With r the degree of A rem B, Res(A, B) = (-1)^(m n) lc(B)^(m - r) Res(B, A rem B).
  for (std::size_t m = p.degree(); b.size() > 1 && !b.back().first(1).is_zero();) {
    const std::size_t n = b.size() - 1;
    const Context::Stage stage(field.context(),
                               static_cast<double>(2 * m) / static_cast<double>(2 * m + n * n));
    Rows rest = divide_rows(field, {m, row_of_a}, b, precision, [](std::size_t, View) {});
    while (rest.size() > 1 && rest.back().is_zero()) rest.pop_back();
    factor = multiply_series(field, factor,
                             power_series(field, b.back(), m + 1 - rest.size(), terms), terms);
    if (m * n % 2 != 0) field.negate(factor, factor);
    a = std::exchange(b, std::move(rest));
    m = n;
  }
  return {std::move(factor), from_rows(field, a), from_rows(field, b)};
}

}  // namespace truncres::detail
