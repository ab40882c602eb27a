#include "method/series/regular.hpp"

#include "poly/dense/sylvester_system.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

Vector logarithmic_derivative(const Lift& lift, BivariateView p, BivariateView q, Bezout cofactors,
                              std::size_t terms) {
  Ring& ring = lift.ring();
  const std::size_t m = p.degree();
  const std::size_t n = q.degree();
  const Vector lead = row(ring, p, m, terms + 1);
  Vector numerator = ring.copy(derivative(ring, lead), terms);
  Vector excess = ring.scalar(n);
  ring.subtract(excess, excess, ring.scalar(m));
  ring.scale(numerator, numerator, excess);
  {
    SylvesterInverse at_zero(ring, p.column(0), q.column(0), n,
                             lift.bezout(p.column(0), q.column(0), std::move(cofactors)));
    const SylvesterSystem system(ring, p, q, n, terms + 1);
    const Bivariate rhs =
        ring.context().in_stage(0.25, [&] { return system.wronskian_derivative(); });
    system.preimage(at_zero, rhs, terms, [&](std::size_t i, View, View v) {
      ring.add(numerator[i], numerator[i], v.back());
    });
  }
  return multiply_series(ring, numerator, invert_series(ring, lead, terms), terms);
}

}  // namespace

Vector normalised_resultant(const Lift& lift, BivariateView p, BivariateView q, Bezout cofactors) {
  return lift.integrate(logarithmic_derivative(lift, p, q, std::move(cofactors), lift.terms() - 1));
}

Vector regular_resultant(Ring& field, BivariateView p, BivariateView q, Gcd at_zero,
                         std::size_t terms) {
  Vector constant =
      power_series(field, p.column(0).back(), q.rows() - q.column(0).trimmed().size(), 1);
  field.scale(constant, constant, at_zero.resultant);
  if (terms == 1) return constant;

  Vector series = normalised_resultant(Lift(field, terms), p, q, std::move(at_zero.cofactors));
  field.scale(series, series, constant);
  return series;
}

}  // namespace truncres::detail
