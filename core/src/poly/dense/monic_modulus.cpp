#include "poly/dense/monic_modulus.hpp"

#include "poly/dense/row_division.hpp"

namespace truncres::detail {
namespace {

Bivariate remainder_by_rows(Ring& ring, BivariateView a, BivariateView f, std::size_t terms,
                            QuotientSink quotient) {
  const auto row_of_a = [&](std::size_t j) { return row(ring, a, j, terms); };
  return from_rows(
      ring, divide_rows(ring, {a.degree(), row_of_a}, to_rows(ring, f, terms), terms, quotient));
}

}  // namespace

MonicModulus::MonicModulus(Ring& ring, BivariateView f, std::size_t rows, std::size_t precision)
    : ring_(ring),
      one_{ring.zeros(0), ring.scalar(1)},
      at_zero_(ring, f.column(0), one_.v, std::max(rows, f.rows()) - f.degree(), one_),
      system_(ring, f, constant_in_x(one_.v), at_zero_.u_size(), precision) {}

Bivariate MonicModulus::remainder(BivariateView a, std::size_t terms) {
  Bivariate result(ring_, terms, at_zero_.v_size());
  system_.preimage(at_zero_, a, terms,
                   [&](std::size_t i, View, View v) { result.column(i).assign(v); });
  result.trim();
  return result;
}

BivariateDivision MonicModulus::divide(BivariateView a, std::size_t terms) {
  BivariateDivision result{{ring_, terms, at_zero_.u_size()}, {ring_, terms, at_zero_.v_size()}};
  system_.preimage(at_zero_, a, terms, [&](std::size_t i, View u, View v) {
    result.quotient.column(i).assign(u);
    result.remainder.column(i).assign(v);
  });
  result.quotient.trim();
  result.remainder.trim();
  return result;
}

bool divides_by_rows(const Ring& ring, std::size_t degree, std::size_t terms) {
  const Cutoffs& cutoffs = ring.context().cutoffs();
  return degree < cutoffs.column_division && terms > degree + cutoffs.row_overhead;
}

Bivariate remainder(Ring& ring, BivariateView a, BivariateView f, std::size_t terms) {
  a = a.truncated(terms).narrowed();
  if (a.rows() <= f.degree()) return {ring, a.columns(), f.degree(), a};
  if (divides_by_rows(ring, f.degree(), terms)) {
    return remainder_by_rows(ring, a, f, terms, [](std::size_t, View) {});
  }
  return MonicModulus(ring, f, a.rows(), terms).remainder(a, terms);
}

BivariateDivision divide(Ring& ring, BivariateView a, BivariateView f, std::size_t terms) {
  if (!divides_by_rows(ring, f.degree(), terms)) {
    return MonicModulus(ring, f, a.rows(), terms).divide(a, terms);
  }
  Bivariate quotient(ring, terms, a.rows() - f.degree());
  Bivariate rest = remainder_by_rows(
      ring, a, f, terms, [&](std::size_t j, View series) { quotient.set_row(j, series); });
  quotient.trim();
  return {std::move(quotient), std::move(rest)};
}

}  // namespace truncres::detail
