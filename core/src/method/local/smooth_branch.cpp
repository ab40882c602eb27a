#include "method/local/smooth_branch.hpp"

#include <algorithm>
#include <utility>

#include "poly/dense/row_division.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// A(x, r) modulo x^terms by Horner's rule, where r(0) = 0. If r has the valuation v, then row j is
/// multiplied by x^(j v), and needs that many terms fewer.
Vector value_on_branch(Ring& field, const Rows& a, View r, std::size_t terms) {
  const std::size_t v = r.is_zero() ? terms : constant_in_y(r).valuation();
  Vector sum;
  for (std::size_t j = std::min(a.size(), (terms + v - 1) / v); j-- > 0;) {
    field.context().checkpoint();
    Vector next = field.copy(a[j], terms - j * v);
    if (!sum.empty()) {
      add_onto(field, next.from(v), multiply_series(field, sum, r.from(v), sum.size()));
    }
    sum = std::move(next);
  }
  return sum;
}

Vector by_newton(Ring& field, const Rows& p, const Rows& p_y, std::size_t terms) {
  if (terms == 1) return field.zeros(1);
  const std::size_t known = (terms + 1) / 2;
  const std::size_t gain = terms - known;
  Vector r = field.copy(by_newton(field, p, p_y, known), terms);
  const Vector error = value_on_branch(field, p, r, terms);
  const Vector inverse = invert_series(field, value_on_branch(field, p_y, r, gain), gain);
  field.negate(r.from(known), multiply_series(field, error.from(known), inverse, gain));
  return r;
}

}  // namespace

Vector smooth_branch(Ring& field, BivariateView p, std::size_t precision) {
  return by_newton(field, to_rows(field, p, precision),
                   to_rows(field, derivative_in_y(field, p), precision / 2), precision);
}

}  // namespace truncres::detail
