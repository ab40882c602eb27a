// Adds up what the plan, the domain and the result itself cost. The tests hold the bytes against
// measured peaks.
#include <algorithm>
#include <cmath>
#include <truncres/estimate.hpp>

#include "solve/costed_plan.hpp"
#include "solve/solve.hpp"
#include "solve/sparse_try.hpp"

namespace truncres {
namespace {

using namespace detail;

constexpr auto usual_effort = std::chrono::milliseconds(100);
// A trial must not cost much more than it can save.
constexpr double trial_share = 0.25;

// Plans, tables and the other small things.
constexpr double least_bytes = 64 << 10;
// From this much working memory on, it comes in huge pages.
constexpr double huge_pages_from = 160'000;
constexpr double huge_page_overhead = 6 << 20;

std::size_t saturated(double x) { return static_cast<std::size_t>(std::min(x, 0x1p62)); }

/// What a method takes, and how many coefficients of up to how many bits it leaves.
struct Forecast {
  Method method = Method::bounds;
  MethodCost cost;
  double coefficients = 0;
  double coefficient_bits = 0;
};

/// Whether the curves do not meet at the point, and their leading coefficients do not vanish there.
/// False if that cannot be shown within `effort`.
bool is_regular(const Instance& instance, double effort, Context& context) {
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    if (support->empty()) continue;
    if (const RowSupport& lead = support->back(); (instance.at == 0 ? lead.low : lead.high) > 0)
      return false;
  }
  const Operation operation =
      instance.has_second_operand() ? Operation::resultant : Operation::discriminant;
  const Instance first(operation, instance.p, instance.q, {1, instance.at});
  return first.exponents.count > 0 && CostedPlan(first, context.cutoffs()).nanoseconds < effort &&
         !solve_sparse_series(first, context).terms.empty();
}

Forecast forecast(const Instance& instance, double effort, Context& context) {
  const CostedPlan costed(instance, context.cutoffs());
  const double bits = costed.cost.coefficient_bits;
  const double trial = std::min(effort, trial_share * costed.sparse_budget.nanoseconds);
  if (const auto sparse = forecast_sparse(instance, costed.sparse_budget, trial, bits, context)) {
    return {Method::sparse, sparse->cost, sparse->terms, bits};
  }
  // Threads take an image each if there are several, and else a huge page or more each.
  const double threads = context.threads();
  double image_bytes = costed.plan.cost.bytes + (64 << 10);
  if (costed.plan.cost.singular_bytes > 0 && !is_regular(instance, effort, context))
    image_bytes += costed.plan.cost.singular_bytes;
  if (image_bytes > huge_pages_from) image_bytes += huge_page_overhead;
  const double working = costed.cost.images > 1
                             ? image_bytes * std::min(costed.cost.images, threads)
                             : image_bytes + (threads - 1) * (2 << 20);
  return {costed.plan.method,
          {costed.nanoseconds, working + costed.cost.overhead.bytes},
          costed.coefficients,
          bits};
}

}  // namespace

Estimate estimate_by_trial(Operation operation, const Polynomial& p, const Polynomial& q,
                           const Expansion& expansion, std::chrono::nanoseconds effort,
                           const Control& control) {
  const Instance instance(operation, p, q, expansion);
  Control silent = control;
  silent.progress = {};
  Context context(silent);
  const auto [method, cost, coefficients, bits] =
      instance.exponents.count == 0
          ? Forecast()
          : forecast(instance, static_cast<double>(effort.count()), context);

  const std::size_t length = instance.gives_series() ? instance.k.value_or(instance.terms) : 0;
  const double zeros = std::max(static_cast<double>(length) - coefficients, 0.0);
  const std::size_t zero_bytes = saturated(zeros * number_bytes(0));
  return {.seconds = 1e-9 * (cost.nanoseconds + zeros),
          .bytes = zero_bytes + saturated(least_bytes + cost.bytes +
                                          coefficients * (number_bytes(0) + bits / 7)),
          .digits = saturated(zeros + coefficients * (3 + bits * std::log10(2))),
          .method = name_of(method),
          .terms = length,
          .zero_bytes = zero_bytes};
}

Estimate estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                  const Expansion& expansion, unsigned threads) {
  return estimate_by_trial(operation, p, q, expansion, usual_effort, {.threads = threads});
}

}  // namespace truncres
