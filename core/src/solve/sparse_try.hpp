// The sparse method's attempt at an instance. Whether it beats the dense ones cannot be foreseen,
// so it runs under a budget, and is given up when that is spent.
#pragma once

#include <optional>
#include <vector>

#include "plan/cost_model.hpp"
#include "plan/instance.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// The non-zero terms of the series or the leading term that the instance asks for. Nothing if that
/// would pass the budget; coefficients have up to `bits` bits. Operands with many terms are turned
/// away after a glance.
[[nodiscard]] std::optional<std::vector<Term>> try_sparse(const Instance& instance,
                                                          const MethodCost& budget, double bits,
                                                          Context& context);

struct SparseForecast {
  MethodCost cost;
  double terms = 0;
};

/// What try_sparse would take and give, from a trial modulo a prime of one word that may last
/// `trial_nanoseconds`. Coefficients have up to `bits` bits. Nothing if the trial or the forecast
/// passes its budget.
[[nodiscard]] std::optional<SparseForecast> forecast_sparse(const Instance& instance,
                                                            const MethodCost& budget,
                                                            double trial_nanoseconds, double bits,
                                                            Context& context);

}  // namespace truncres::detail
