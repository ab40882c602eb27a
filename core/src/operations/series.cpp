#include "operations/series.hpp"

#include "plan/plan.hpp"

namespace truncres::detail {
namespace {

/// The resultant up to `more` terms past the bound on its valuation.
Instance first_terms(const Instance& whole, std::size_t more) {
  return {Operation::resultant, whole.inputs,
          std::clamp<std::size_t>(whole.terms, 1, whole.exponents.first + more)};
}

/// The precision grows geometrically, so the cost follows the valuation. Steps that would take
/// nearly as long as the last one are left out.
Subresultants leading_term_with_parameters(const Instance& whole, Context& context) {
  const auto nanoseconds = [&](const Instance& instance) {
    return Plan(instance, context, 0).dense_forecast().cost.nanoseconds;
  };
  for (std::size_t more = 1;; more *= 3) {
    const Instance part = first_terms(whole, more);
    const bool is_last = part.k >= whole.terms;
    if (more > 1 && !is_last &&
        2 * nanoseconds(part) > nanoseconds(first_terms(whole, whole.terms))) {
      continue;
    }
    Subresultants result = context.in_stage(0.5, [&] { return Plan(part, context).run(); });
    std::vector<AlgebraTerm>& terms = result.list[0].terms;
    if (terms.empty() && !is_last) continue;
    const auto is_later = [&](const AlgebraTerm& term) {
      return term.x_exponent != terms[0].x_exponent;
    };
    terms.erase(std::ranges::find_if(terms, is_later), terms.end());
    return result;
  }
}

}  // namespace

Series compute_series(const Instance& instance, Context& context) {
  Series series{.coefficients = {}, .valuation = {}, .exact = instance.is_exact()};
  std::vector<mpq_class>& coefficients = series.coefficients;
  const auto make_room = [&](std::size_t used) {
    return fill_with_zeros(context, coefficients, instance.k.value_or(used));
  };
  const Plan plan(instance, context);
  if (plan.series() == nullptr) {
    (void)make_room(0);
  } else if (std::optional<Subresultants> found = plan.run_sparse()) {
    std::vector<AlgebraTerm>& terms = found->list[0].terms;
    (void)make_room(terms.empty() ? 0 : terms.back().x_exponent + 1);
    for (AlgebraTerm& term : terms) coefficients[term.x_exponent] = std::move(term.coefficient);
  } else {
    const Charge charge = make_room(instance.terms);
    plan.series()->write_series(
        [&](std::size_t i) -> mpq_class& { return coefficients[instance.exponents[i]]; });
    while (!instance.k && !coefficients.empty() && coefficients.back() == 0)
      coefficients.pop_back();
  }
  const auto first = std::ranges::find_if(coefficients, [](const auto& c) { return sgn(c) != 0; });
  if (first != coefficients.end()) series.valuation = first - coefficients.begin();
  context.finish();
  return series;
}

SparseSeries compute_sparse_series(const Instance& instance, Context& context) {
  SparseSeries series{{}, instance.gives_series() && instance.is_exact(), name_of(Method::bounds)};
  const Plan plan(instance, context);
  if (std::optional<Subresultants> found = plan.run_sparse()) {
    series.method = found->method;
    series.terms.reserve(found->list[0].terms.size());
    for (AlgebraTerm& term : found->list[0].terms) {
      series.terms.push_back({std::move(term.coefficient), term.x_exponent});
    }
  } else if (plan.series() != nullptr) {
    series.method = name_of(plan.series()->list_terms(series.terms));
  }
  context.finish();
  return series;
}

std::optional<LeadingTerm> compute_leading_term(const Instance& instance, Context& context) {
  std::vector<Term> terms = compute_sparse_series(instance, context).terms;
  if (terms.empty()) return {};
  return LeadingTerm{terms[0].x_exponent, std::move(terms[0].coefficient)};
}

AlgebraSeries compute_algebra_series(const Instance& instance, Context& context) {
  Subresultants result = !instance.gives_series() && instance.inputs.parameters() > 0
                             ? leading_term_with_parameters(instance, context)
                             : Plan(instance, context).run();
  context.finish();
  return {std::move(result.list[0].terms), instance.gives_series() && result.exact, result.method};
}

Estimate estimate_instance(const Instance& instance, std::chrono::nanoseconds effort,
                           const Control& control) {
  Control silent = control;
  silent.progress = {};
  Context context(silent);
  const double nanoseconds = real(effort.count());
  if (instance.gives_series() || instance.inputs.parameters() == 0) {
    return Plan(instance, context, nanoseconds).estimate(nanoseconds);
  }
  Estimate first_step = Plan(first_terms(instance, 1), context, nanoseconds).estimate(nanoseconds);
  first_step.digits -= std::exchange(first_step.terms, 0);  // a leading term has no zeros
  return first_step;
}

}  // namespace truncres::detail
