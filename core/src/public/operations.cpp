#include <truncres/operations.hpp>

#include "fields/problem.hpp"

namespace truncres {

Series resultant(const Polynomial& p, const Polynomial& q, const Expansion& expansion,
                 const Control& control) {
  detail::Job job(control);
  return detail::solve_series({Operation::resultant, p, q, expansion}, job);
}

Series discriminant(const Polynomial& p, const Expansion& expansion, const Control& control) {
  detail::Job job(control);
  return detail::solve_series({Operation::discriminant, p, p, expansion}, job);
}

std::optional<LeadingTerm> leading_term(const Polynomial& p, const Polynomial& q,
                                        const Expansion& expansion, const Control& control) {
  detail::Job job(control);
  return detail::solve_leading_term({Operation::leading_term, p, q, expansion}, job);
}

std::optional<PseudoInverse> pseudo_inverse(const Polynomial& p, const Polynomial& q,
                                            const Expansion& expansion, const Control& control) {
  detail::Job job(control);
  return detail::solve_pseudo_inverse({Operation::pseudo_inverse, p, q, expansion}, job);
}

}  // namespace truncres
