#include "method/series/singular.hpp"

#include "method/series/lift.hpp"
#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// The first `terms` coefficients of R'/R, without its pole.
///
/// Over Z/p^N the cofactor only gives V Q = x^t W + E, where E has fewer than t columns and is a
/// multiple of p. So 1/(x^t W + E) is the sum over j < N of (-E)^j / (x^t W)^(j+1).
Vector logarithmic_derivative(Ring& field, const Lift& lift, BivariateView f, BivariateView q,
                              const AdicGcd& found, std::size_t terms) {
  Ring& ring = lift.ring();
  const std::size_t s = f.degree();
  const std::size_t t = found.t;
  const std::size_t precision = terms + lift.digits() * t;
  const Bivariate vq = ring.context().in_stage(0.25, [&] {
    return remainder(ring, multiply(ring, found.cofactor, q, precision + 1), f, precision + 1);
  });
  const BivariateView w = vq.shifted(t);
  Bivariate minus_e(ring, vq.truncated(t).columns(), s, vq);
  ring.negate(minus_e.elements(), minus_e.elements());

  Bivariate numerator =
      multiply(ring, found.cofactor,
               SylvesterSystem(ring, f, q, std::max<std::size_t>(s - 1, 1), precision + 1)
                   .wronskian_derivative(),
               precision);

  const std::size_t n = 2 * s - 1;  // leaves room for a numerator that is not reduced
  SylvesterInverse at_zero(
      ring, f.column(0), w.column(0), n,
      lift.bezout(f.column(0), w.column(0), {field.zeros(0), field.scalar(1)}));
  const SylvesterSystem system(ring, f, w, n, precision);
  Bivariate ratio(ring, precision, s);
  Vector sum = ring.zeros(terms);
  for (std::size_t j = 0; j < lift.digits() && !numerator.empty(); ++j) {
    const Context::Stage stage(ring.context(), 1 / static_cast<double>(lift.digits() - j));
    system.preimage(at_zero, numerator, precision,
                    [&](std::size_t i, View, View v) { ratio.column(i).assign(v); });
    add_onto(ring, sum, row(ring, ratio.shifted((j + 1) * t), s - 1, terms));
    if (j + 1 < lift.digits()) numerator = multiply(ring, ratio, minus_e, precision);
  }
  return sum;
}

}  // namespace

Vector singular_resultant(Ring& field, BivariateView f, BivariateView q, const AdicGcd& found,
                          std::size_t terms) {
  if (terms == 1) return field.copy(found.coefficient);
  const std::size_t precision = found.t + terms;
  const Lift lift(field, terms);
  Vector series = lift.integrate(logarithmic_derivative(field, lift, f.truncated(precision),
                                                        q.truncated(precision), found, terms - 1));
  field.scale(series, series, found.coefficient);
  return series;
}

}  // namespace truncres::detail
