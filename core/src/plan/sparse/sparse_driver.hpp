// The sparse method over any algebra: minors of Bezout's matrix for low degrees in y, and the
// remainder sequence for high ones. It runs under a budget, and is given up when that is spent.
#pragma once

#include <optional>
#include <truncres/intersection.hpp>

#include "plan/cost/forecast.hpp"

namespace truncres::detail {

/// The results of an instance that has exponents to compute, one for each index. Nothing if that
/// would pass the budget. Operands with many terms are turned away after a glance. Progress moves
/// within what is left of the context's stage.
[[nodiscard]] std::optional<std::vector<Subresultant>> try_sparse(const Instance& instance,
                                                                  const MethodCost& budget,
                                                                  Context& context);

/// What that would take and give, from a trial modulo a prime of one word. Coefficients have up to
/// `bits` bits. Nothing if the trial passes the budget.
[[nodiscard]] std::optional<Forecast> forecast_sparse(const Instance& instance,
                                                      const MethodCost& budget, double bits,
                                                      Context& context);

}  // namespace truncres::detail
