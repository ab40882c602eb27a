#include "resultant/monic_modulus.hpp"

namespace truncres::detail {

MonicModulus::MonicModulus(Ring& ring, BivariateView f, std::size_t columns, std::size_t precision)
    : ring_(ring),
      one_{ring.zeros(0), ring.scalar(1)},
      at_zero_(ring, f.row(0), one_.v, std::max(columns, f.columns()) - f.degree(), one_),
      system_(ring, f, constant_in_x(one_.v), at_zero_.u_size(), precision) {}

Bivariate MonicModulus::remainder(BivariateView a, std::size_t terms) {
  Bivariate result(ring_, terms, at_zero_.v_size());
  system_.solve(at_zero_, a, terms, [&](std::size_t i, View, View v) { result.row(i).assign(v); });
  result.trim();
  return result;
}

Bivariate MonicModulus::quotient(BivariateView a, std::size_t terms) {
  Bivariate result(ring_, terms, at_zero_.u_size());
  system_.solve(at_zero_, a, terms, [&](std::size_t i, View u, View) { result.row(i).assign(u); });
  return result;
}

Bivariate remainder(Ring& ring, BivariateView a, BivariateView f, std::size_t terms) {
  a = a.truncated(terms).narrowed();
  if (a.columns() <= f.degree()) return {ring, a.rows(), f.degree(), a};
  return MonicModulus(ring, f, a.columns(), terms).remainder(a, terms);
}

}  // namespace truncres::detail
