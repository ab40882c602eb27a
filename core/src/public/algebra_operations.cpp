#include <truncres/algebra_operations.hpp>

#include "solve/forecast.hpp"
#include "solve/solve.hpp"

namespace truncres {
namespace {

detail::Instance instance_of(Operation operation, const AlgebraPolynomial& p,
                             const AlgebraPolynomial& q, const AlgebraExpansion& expansion) {
  if (p.algebra().parameters() > 0 || q.algebra().parameters() > 0) {
    throw InvalidInput("this operation needs a field, and polynomials in parameters form none");
  }
  return {operation, p, q, expansion};
}

AlgebraSeries series_over_algebra(Operation operation, const AlgebraPolynomial& p,
                                  const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                                  const Control& control) {
  detail::Context context(control);
  AlgebraSeries series = solve_algebra_series(instance_of(operation, p, q, expansion), context);
  context.finish();
  return series;
}

}  // namespace

AlgebraSeries resultant(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                        const AlgebraExpansion& expansion, const Control& control) {
  return series_over_algebra(Operation::resultant, p, q, expansion, control);
}

AlgebraSeries discriminant(const AlgebraPolynomial& p, const AlgebraExpansion& expansion,
                           const Control& control) {
  return series_over_algebra(Operation::discriminant, p, p, expansion, control);
}

AlgebraSeries leading_term(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                           const AlgebraExpansion& expansion, const Control& control) {
  return series_over_algebra(Operation::leading_term, p, q, expansion, control);
}

std::optional<AlgebraPseudoInverse> pseudo_inverse(const AlgebraPolynomial& p,
                                                   const AlgebraPolynomial& q,
                                                   const AlgebraExpansion& expansion,
                                                   const Control& control) {
  detail::Context context(control);
  return solve_algebra_pseudo_inverse(instance_of(Operation::pseudo_inverse, p, q, expansion),
                                      context);
}

Estimate estimate_by_trial(Operation operation, const AlgebraPolynomial& p,
                           const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                           std::chrono::nanoseconds effort, const Control& control) {
  const bool ignores_q = operation == Operation::discriminant;
  return estimate_of(instance_of(operation, p, ignores_q ? p : q, expansion), effort, control);
}

}  // namespace truncres
