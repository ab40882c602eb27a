#include "plan/plan.hpp"

#include <cassert>

#include "plan/cost/parameter_cost.hpp"

namespace truncres::detail {

Plan::Plan(const Instance& instance, Context& context, double effort)
    : instance_(instance), context_(context) {
  if (instance.exponents.count == 0) return;
  if (instance.inputs.parameters() > 0) {
    choose_with_parameters(effort);
  } else if (instance.indices) {
    dense_.emplace<ChainPlan>(instance.inputs, instance, context);
  } else {
    dense_.emplace<SeriesPlan>(instance.inputs, instance, context);
  }
  if (std::holds_alternative<NoWork>(dense_)) return;
  dense_forecast_ = std::visit([](const auto& plan) { return plan.forecast; }, dense_);
  sparse_.emplace(family_ ? family_->instance() : instance, dense_forecast_, context);
  if (family_ && shape_) sparse_->guess(*family_, *shape_);
}

void Plan::choose_with_parameters(double effort) {
  Family& family = family_.emplace(instance_, context_);
  const auto domain_cost = [&] {
    return DomainCost(family.instance().inputs, family.instance(), context_.cutoffs());
  };
  if (!family.is_zero() && instance_.is_shifted) {
    expansion_ = expansion_cost(family, domain_cost());
    if (expansion_.nanoseconds < effort / 10) family.expand();
  }
  if (family.is_zero()) return;

  const ResultShape& shape = shape_.emplace(family);
  const DomainCost domain = domain_cost();
  const double by_substitution =
      dense_.emplace<SubstitutionPlan>(family, shape, domain).forecast.cost.nanoseconds;
  if (!GridPlan::applies(family, shape)) return;
  GridPlan grid(family, shape, domain);
  if (100 * grid.forecast.cost.nanoseconds <
      real(context_.cutoffs().evaluation_percent) * by_substitution) {
    dense_.emplace<GridPlan>(std::move(grid));
  }
}

Estimate Plan::estimate(double effort) const {
  Forecast forecast =
      (sparse_ ? sparse_->forecast(effort) : std::nullopt).value_or(dense_forecast_);
  if (forecast.cost.singular_bytes > 0) {
    const auto* substitution = std::get_if<SubstitutionPlan>(&dense_);
    if (substitution != nullptr ? substitution->is_shown_regular(effort)
                                : is_shown_regular(instance_, effort, context_)) {
      forecast.cost.singular_bytes = 0;
    }
  }
  forecast.cost.nanoseconds += expansion_.nanoseconds;
  forecast.cost.bytes += expansion_.bytes;
  return to_estimate(instance_, forecast);
}

Subresultants Plan::run() const {
  std::optional<Subresultants> result = run_sparse();
  return result ? std::move(*result) : run_dense();
}

std::optional<Subresultants> Plan::run_sparse() const {
  auto list = sparse_ ? sparse_->run() : std::nullopt;
  if (!list) return {};
  return Subresultants{std::move(*list), instance_.is_exact(), name_of(Method::sparse)};
}

Subresultants Plan::run_dense() const {
  assert(!family_ || family_->is_zero() || !family_->instance().is_shifted);
  Subresultants result = std::visit([](const auto& plan) { return plan.run(); }, dense_);
  result.exact = instance_.is_exact();
  return result;
}

bool is_shown_regular(const Instance& instance, double effort, Context& context) {
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    if (support->empty()) continue;
    if ((instance.is_shifted ? support->back().high : support->back().low) > 0) return false;
  }
  const Instance first(
      instance.has_second_operand() ? Operation::resultant : Operation::discriminant,
      instance.inputs, 1);
  const Plan plan(first, context);
  return plan.dense_forecast().cost.nanoseconds < effort && !plan.run().list[0].terms.empty();
}

}  // namespace truncres::detail
