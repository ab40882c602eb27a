#include <truncres/algebra_operations.hpp>

#include "operations/pseudo_inverse.hpp"
#include "operations/series.hpp"

namespace truncres {
namespace {

AlgebraSeries series_over_algebra(Operation operation, const AlgebraPolynomial& p,
                                  const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                                  const Control& control) {
  detail::Context context(control);
  return compute_algebra_series({operation, p, q, expansion}, context);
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
  return compute_algebra_pseudo_inverse({Operation::pseudo_inverse, p, q, expansion}, context);
}

Estimate estimate_by_trial(Operation operation, const AlgebraPolynomial& p,
                           const AlgebraPolynomial& q, const AlgebraExpansion& expansion,
                           std::chrono::nanoseconds effort, const Control& control) {
  return detail::estimate_instance({operation, p, q, expansion}, effort, control);
}

}  // namespace truncres
