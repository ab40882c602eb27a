#include <truncres/algebra_operations.hpp>

#include "operations/dispatch.hpp"
#include "operations/series.hpp"
#include "plan/forecast.hpp"

namespace truncres {
namespace {

detail::Instance pseudo_inverse_instance(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                         const AlgebraExpansion& expansion) {
  if (p.algebra().parameters() > 0 || q.algebra().parameters() > 0) {
    throw InvalidInput("a pseudo-inverse needs a field, and polynomials in parameters form none");
  }
  return {Operation::pseudo_inverse, p, q, expansion};
}

AlgebraSeries series_over_algebra(Operation operation, const AlgebraPolynomial& p,
                                  const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                                  const Control& control) {
  detail::Context context(control);
  AlgebraSeries series = compute_family(operation, p, q, expansion, context);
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
  return compute_algebra_pseudo_inverse(pseudo_inverse_instance(p, q, expansion), context);
}

Estimate estimate_by_trial(Operation operation, const AlgebraPolynomial& p,
                           const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                           std::chrono::nanoseconds effort, const Control& control) {
  if (operation == Operation::pseudo_inverse) {
    return estimate_of(pseudo_inverse_instance(p, q, expansion), effort, control);
  }
  Control silent = control;
  silent.progress = {};
  detail::Context context(silent);
  const bool ignores_q = operation == Operation::discriminant;
  return estimate_family(operation, p, ignores_q ? p : q, expansion, effort, context);
}

}  // namespace truncres
