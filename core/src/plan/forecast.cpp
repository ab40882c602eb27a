// Adds up what the plan, the domain and the result itself cost. The tests hold the bytes against
// measured peaks.
#include "plan/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "operations/series.hpp"
#include "plan/costed_plan.hpp"
#include "plan/sparse_try.hpp"

namespace truncres::detail {
namespace {

// A trial must not cost much more than it can save.
constexpr double trial_share = 0.25;

// Plans, tables and the other small things.
constexpr double least_bytes = 64 << 10;

/// What a method takes, and how many coefficients of up to how many bits it leaves.
struct Forecast {
  Method method = Method::bounds;
  MethodCost cost;
  double coefficients = 0;
  double coefficient_bits = 0;
};

Forecast forecast(const Instance& instance, double effort, Context& context) {
  const CostedPlan costed(instance, context.cutoffs());
  const double bits = costed.cost.coefficient_bits;
  const double trial = std::min(effort, trial_share * costed.sparse_budget.nanoseconds);
  if (const auto sparse = forecast_sparse(instance, costed.sparse_budget, trial, bits, context)) {
    return {Method::sparse, sparse->cost, sparse->terms, bits};
  }
  double image_bytes = costed.plan.cost.bytes;
  if (costed.plan.cost.singular_bytes > 0 && !is_regular(instance, effort, context))
    image_bytes += costed.plan.cost.singular_bytes;
  const double working = working_bytes(image_bytes, costed.cost.images, context.threads());
  return {costed.plan.method,
          {costed.nanoseconds, working + costed.cost.overhead.bytes},
          costed.coefficients * static_cast<double>(instance.coordinates()),
          bits};
}

}  // namespace

std::size_t saturated(double x) { return static_cast<std::size_t>(std::min(x, 0x1p62)); }

bool is_regular(const Instance& instance, double effort, Context& context) {
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    if (support->empty()) continue;
    if (const RowSupport& lead = support->back();
        (instance.is_shifted() ? lead.high : lead.low) > 0)
      return false;
  }
  const Operation operation =
      instance.has_second_operand() ? Operation::resultant : Operation::discriminant;
  const Instance first(operation, instance.p, instance.q, {1, instance.at});
  return first.exponents.count > 0 && CostedPlan(first, context.cutoffs()).nanoseconds < effort &&
         !compute_algebra_series(first, context).terms.empty();
}

Estimate estimate_of(const Instance& instance, std::chrono::nanoseconds effort,
                     const Control& control) {
  Control silent = control;
  silent.progress = {};
  Context context(silent);
  const auto [method, cost, coefficients, bits] =
      instance.exponents.count == 0
          ? Forecast()
          : forecast(instance, static_cast<double>(effort.count()), context);

  const std::size_t length = instance.gives_series() ? instance.k.value_or(instance.terms) : 0;
  const double zeros = std::max(static_cast<double>(length) - coefficients, 0.0);
  const auto term_bytes =
      static_cast<double>(number_bytes(0) + (instance.p.minimal_polynomial().empty() ? 40 : 72));
  const std::size_t zero_bytes = saturated(zeros * number_bytes(0));
  return {.seconds = 1e-9 * (cost.nanoseconds + zeros),
          .bytes = zero_bytes +
                   saturated(least_bytes + cost.bytes + coefficients * (term_bytes + bits / 7)),
          .digits = saturated(zeros + coefficients * (3 + bits * std::log10(2))),
          .method = name_of(method),
          .terms = length,
          .zero_bytes = zero_bytes,
          .summands = saturated(coefficients)};
}

}  // namespace truncres::detail
