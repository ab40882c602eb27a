#pragma once

#include <cstddef>

#include "poly/dense/sylvester_system.hpp"

namespace truncres::detail {

/// Without trailing zero columns.
struct BivariateDivision {
  Bivariate quotient;
  Bivariate remainder;
};

/// Division in y by a monic F of positive degree, as the solution of U F + V = A.
class MonicModulus {
 public:
  /// For dividends of up to `rows` rows, modulo up to x^precision. F must outlive this.
  MonicModulus(Ring& ring, BivariateView f, std::size_t rows, std::size_t precision);

  /// Modulo x^terms, without trailing zero columns, in deg F rows.
  [[nodiscard]] Bivariate remainder(BivariateView a, std::size_t terms);

  [[nodiscard]] BivariateDivision divide(BivariateView a, std::size_t terms);

 private:
  Ring& ring_;
  Bezout one_;
  SylvesterInverse at_zero_;
  SylvesterSystem system_;
};

/// Whether F's degree is so low, against the precision, that division goes row by row.
[[nodiscard]] bool divides_by_rows(const Ring& ring, std::size_t degree, std::size_t terms);

/// MonicModulus::remainder for a single dividend, by the quicker of the two ways.
[[nodiscard]] Bivariate remainder(Ring& ring, BivariateView a, BivariateView f, std::size_t terms);

/// Modulo x^terms, by the quicker of the two ways. The quotient has deg A - deg F + 1 >= 1 rows.
[[nodiscard]] BivariateDivision divide(Ring& ring, BivariateView a, BivariateView f,
                                       std::size_t terms);

}  // namespace truncres::detail
