#include "plan/series/image_plan.hpp"

#include <cmath>

namespace truncres::detail {

ImagePlan::ImagePlan(const Outline& outline, const ExponentLattice& lattice)
    : exponents(outline.exponents) {
  if (outline.operation == Operation::pseudo_inverse) return;
  deflation = deflate(outline.p_support, outline.q_support, lattice);
  const auto last = static_cast<std::int64_t>(exponents[exponents.count - 1]);
  terms = (last - deflation.shift) / lattice.x_step + 1;
  bounds = outline.bounds(deflation.p.rows, deflation.q.rows).value_or(Bounds());
}

ImagePlan::ImagePlan(const Outline& outline, const FieldProfile& field, const Cutoffs& cutoffs)
    : ImagePlan(outline, outline.lattice) {
  if (outline.operation == Operation::pseudo_inverse) {
    cost = series_cost(field, {outline.p_support, outline.q_support},
                       std::min(outline.terms, usual_precision), 0);
    add_shift(cost, field, outline);
    return;
  }
  ImagePlan other = *this;
  // A negative shift gives T a valuation to match. Evaluation skips that, but series pay for it.
  if (deflation.shift < 0) *this = ImagePlan(outline, {.y_step = outline.lattice.y_step});
  cost = series_cost(
      field, {deflation.p.rows, deflation.q.rows},
      std::min({terms, bounds.degree + 1, outline.gives_series() ? terms : usual_precision}),
      bounds.valuation);
  add_shared_steps(outline, field);

  // A first term is quick to find by series, unless the operands are singular.
  if ((outline.gives_series() || bounds.valuation > 0) && other.plan_evaluation(outline, field) &&
      100 * other.cost.nanoseconds < real(cutoffs.evaluation_percent) * cost.nanoseconds) {
    *this = std::move(other);
  }
}

bool ImagePlan::plan_evaluation(const Outline& outline, const FieldProfile& field) {
  const Support p = cut(deflation.p.rows, terms);
  const Support q = cut(deflation.q.rows, terms);
  const auto [first, last] = outline.bounds(p, q).value_or(Bounds());
  const std::size_t points = last + 1 - first;
  if (real(points) > field.units) return false;
  if (q.empty() && deflation.p.degree() % field.characteristic == 0) return false;
  method = Method::evaluation;
  evaluation = {first, points, longest_short_row(field, points)};
  cost = evaluation_cost(field, {p, q}, points);
  add_shared_steps(outline, field);
  return true;
}

// Raising R' to T, and expanding the operands.
void ImagePlan::add_shared_steps(const Outline& outline, const FieldProfile& field) {
  double products = std::log2(deflation.lattice.y_step);
  for (const RowPower& factor : deflation.factors) products += std::log2(factor.exponent + 1);
  if (outline.gives_series() || method == Method::evaluation) {
    add_products(cost, field, real(terms), products);
  }
  add_shift(cost, field, outline);
}

}  // namespace truncres::detail
