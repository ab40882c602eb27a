#include "method/series/lift.hpp"

#include "method/series/differential_equation.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {

Bezout Lift::bezout(View f, View g, Bezout identity) const {
  if (!padic_) return identity;
  Ring& ring = padic_->ring();
  const auto one_minus = [&ring](View a) {
    Vector result = ring.copy(ring.scalar(1), std::max<std::size_t>(a.size(), 1));
    subtract_from(ring, result, a);
    return result;
  };
  Vector v = ring.copy(identity.v, f.size() - 1);
  for (std::size_t known = 1; known < digits(); known *= 2) {
    const Vector error = divide(ring, one_minus(multiply(ring, v, g)), f).remainder;
    add_onto(ring, v, divide(ring, multiply(ring, v, error), f).remainder);
  }
  return {quotient(ring, one_minus(multiply(ring, v, g)), f), std::move(v)};
}

Vector Lift::integrate(View logarithmic_derivative) const {
  Vector series = from_logarithmic_derivative(ring(), padic_.get(), logarithmic_derivative, terms_);
  if (padic_) padic_->reduce(series);
  return series;
}

}  // namespace truncres::detail
