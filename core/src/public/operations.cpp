#include <truncres/operations.hpp>

#include "operations/pseudo_inverse.hpp"
#include "operations/series.hpp"

namespace truncres {

Series resultant(const Polynomial& p, const Polynomial& q, const Expansion& expansion,
                 const Control& control) {
  detail::Context context(control);
  return detail::compute_series({Operation::resultant, p, q, expansion}, context);
}

Series discriminant(const Polynomial& p, const Expansion& expansion, const Control& control) {
  detail::Context context(control);
  return detail::compute_series({Operation::discriminant, p, p, expansion}, context);
}

std::optional<LeadingTerm> leading_term(const Polynomial& p, const Polynomial& q,
                                        const Expansion& expansion, const Control& control) {
  detail::Context context(control);
  return detail::compute_leading_term({Operation::leading_term, p, q, expansion}, context);
}

SparseSeries sparse_series(Operation operation, const Polynomial& p, const Polynomial& q,
                           const Expansion& expansion, const Control& control) {
  if (operation == Operation::pseudo_inverse) throw InvalidInput("a pseudo-inverse is no series");
  detail::Context context(control);
  return detail::compute_sparse_series({operation, p, q, expansion}, context);
}

std::optional<PseudoInverse> pseudo_inverse(const Polynomial& p, const Polynomial& q,
                                            const Expansion& expansion, const Control& control) {
  detail::Context context(control);
  return detail::compute_pseudo_inverse({Operation::pseudo_inverse, p, q, expansion}, context);
}

}  // namespace truncres
