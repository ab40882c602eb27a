#include "plan/series/image_plan.hpp"

#include <algorithm>
#include <cmath>

namespace truncres::detail {
namespace {

Bounds bounds_of(const Support& p, const Support& q) {
  return (q.empty() ? discriminant_bounds(p) : resultant_bounds(p, q)).value_or(Bounds());
}

/// Adds the steps that all methods share: expanding the operands, and raising R' to T.
MethodCost with_shared_steps(MethodCost cost, const Instance& instance, const FieldProfile& field,
                             const Plan& plan) {
  const auto add = [&](std::size_t length, double products) {
    const MethodCost more = product_cost(field, static_cast<double>(length), products);
    cost.nanoseconds += more.nanoseconds;
    cost.bytes = std::max(cost.bytes, more.bytes);
  };
  double products = std::log2(plan.deflation.lattice.y_step);
  for (const RowPower& factor : plan.deflation.factors) products += std::log2(factor.exponent + 1);
  if (instance.gives_series() || plan.method == Method::evaluation) add(plan.terms, products);
  if (!instance.is_shifted()) return cost;
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    for (const RowSupport& row : *support) add(row.high + 1, std::log2(row.high + 1));
  }
  return cost;
}

Plan deflated_plan(const Instance& instance, const ExponentLattice& lattice) {
  Plan plan;
  const Deflation& deflation = plan.deflation =
      deflate(instance.p_support, instance.q_support, lattice);
  const auto last = static_cast<std::int64_t>(instance.exponents[instance.exponents.count - 1]);
  plan.terms = (last - deflation.shift) / lattice.x_step + 1;
  plan.bounds = bounds_of(deflation.p.rows, deflation.q.rows);
  return plan;
}

MethodCost cost_by_series(const Instance& instance, const FieldProfile& field, const Plan& plan) {
  const std::size_t terms = std::min(
      {plan.terms, plan.bounds.degree + 1, instance.gives_series() ? plan.terms : usual_precision});
  const MethodCost cost = series_cost(field, {plan.deflation.p.rows, plan.deflation.q.rows}, terms,
                                      plan.bounds.valuation);
  return with_shared_steps(cost, instance, field, plan);
}

/// Turns a plan into one by evaluation, unless the field rules that out.
bool plan_evaluation(const Instance& instance, const FieldProfile& field, Plan& plan) {
  const Support p = cut(plan.deflation.p.rows, plan.terms);
  const Support q = cut(plan.deflation.q.rows, plan.terms);
  const Bounds bounds = bounds_of(p, q);
  const std::size_t points = bounds.degree + 1 - bounds.valuation;
  if (static_cast<double>(points) > field.units) return false;
  if (q.empty() && plan.deflation.p.degree() % field.characteristic == 0) return false;
  plan.method = Method::evaluation;
  plan.evaluation = {bounds.valuation, points, longest_short_row(field, points)};
  plan.cost = with_shared_steps(evaluation_cost(field, {p, q}, points), instance, field, plan);
  return true;
}

}  // namespace

std::string_view name_of(Method method) {
  constexpr std::array<std::string_view, 5> names{"bounds", "moroz-schost", "evaluation", "euclid",
                                                  "sparse"};
  return names.at(static_cast<std::size_t>(method));
}

Plan make_plan(const Instance& instance, const FieldProfile& field, const Cutoffs& cutoffs) {
  if (instance.operation == Operation::pseudo_inverse) {
    Plan plan;
    plan.cost = with_shared_steps(series_cost(field, {instance.p_support, instance.q_support},
                                              std::min(instance.terms, usual_precision), 0),
                                  instance, field, plan);
    return plan;
  }

  // A negative shift gives T a valuation to match. Evaluation skips that, but series pay for it.
  Plan deflated = deflated_plan(instance, instance.lattice);
  Plan by_series = deflated.deflation.shift >= 0
                       ? deflated
                       : deflated_plan(instance, {.y_step = instance.lattice.y_step});
  by_series.cost = cost_by_series(instance, field, by_series);

  // A first term is quick to find by series, unless the operands are singular.
  const bool may_evaluate = instance.gives_series() || by_series.bounds.valuation > 0;
  const bool evaluates =
      may_evaluate && plan_evaluation(instance, field, deflated) &&
      100 * deflated.cost.nanoseconds <
          static_cast<double>(cutoffs.evaluation_percent) * by_series.cost.nanoseconds;
  return evaluates ? std::move(deflated) : std::move(by_series);
}

}  // namespace truncres::detail
