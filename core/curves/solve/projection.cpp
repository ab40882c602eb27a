#include "curves/solve/projection.hpp"

#include <truncres/intersection.hpp>
#include <utility>

#include "curves/solve/in_core.hpp"

namespace truncres::curves {

Projection::Projection(const AlgebraPolynomial& p, const AlgebraPolynomial& q, Frame frame,
                       detail::Context& context)
    : frame_(frame), p_(in_frame(p, frame, context)), q_(in_frame(q, frame, context)) {
  if (p_.degree_y() < q_.degree_y()) std::swap(p_, q_);
  p_rows_ = rows_of(algebra(), p_.terms());
  q_rows_ = rows_of(algebra(), q_.terms());
}

const std::vector<SquareFreePart>& Projection::lines(detail::Context& context) {
  if (lines_) return *lines_;
  if (q_rows_.size() > 1) {
    const AlgebraSeries whole = in_core(
        context, 0.3, [&](const Control& control) { return resultant(p_, q_, {}, control); });
    return lines_.emplace(square_free_split(polynomial_in_x(algebra(), whole.terms), context));
  }
  // The resultant is Q to the degree of P.
  std::vector<SquareFreePart> parts;
  if (p_rows_.size() > 1) parts = square_free_split(q_rows_[0], context);
  for (SquareFreePart& part : parts) part.exponent *= p_rows_.size() - 1;
  return lines_.emplace(std::move(parts));
}

const FieldRows& Projection::subresultant(std::size_t j, detail::Context& context) {
  if (const auto known = subresultants_.find(j); known != subresultants_.end()) {
    return known->second;
  }
  const Subresultants chain = in_core(
      context, 0.5, [&](const Control& control) { return subresultants(p_, q_, j, {}, control); });
  return subresultants_[j] = rows_of(algebra(), chain.list.at(0).terms);
}

}  // namespace truncres::curves
