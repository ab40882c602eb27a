#pragma once

#include <cstddef>

#include "resultant/sylvester_system.hpp"

namespace truncres::detail {

/// Division in y by a monic F of positive degree, as the solution of U F + V = A.
class MonicModulus {
 public:
  /// For dividends of up to `columns` columns, modulo up to x^precision. F must outlive this.
  MonicModulus(Ring& ring, BivariateView f, std::size_t columns, std::size_t precision);

  /// Modulo x^terms, without trailing zero rows, in deg F columns.
  [[nodiscard]] Bivariate remainder(BivariateView a, std::size_t terms);

  /// Modulo x^terms.
  [[nodiscard]] Bivariate quotient(BivariateView a, std::size_t terms);

 private:
  Ring& ring_;
  Bezout one_;
  SylvesterInverse at_zero_;
  SylvesterSystem system_;
};

/// MonicModulus::remainder for a single dividend.
[[nodiscard]] Bivariate remainder(Ring& ring, BivariateView a, BivariateView f, std::size_t terms);

}  // namespace truncres::detail
