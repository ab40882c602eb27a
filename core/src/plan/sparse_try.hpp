// The sparse method's attempt at an instance. Whether it beats the dense ones cannot be foreseen,
// so it runs under a budget, and is given up when that is spent.
#pragma once

#include <optional>
#include <vector>

#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"
#include "runtime/context.hpp"
#include "runtime/quota.hpp"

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

// The rest is shared with the method for algebras, in parameters/sparse_method.hpp.

/// No try can succeed in that time if the operands' numbers of terms have a greater product.
[[nodiscard]] double most_sparse_pairs(const Instance& instance, double nanoseconds);

[[nodiscard]] sparse::QuotaLimits sparse_limits(const MethodCost& budget);

/// A prime field of one word: `field` itself, or one that stands in for it.
[[nodiscard]] const Field& trial_field_for(const Field& field);

/// A rational number, or the integer nearest to 0 that has this residue. That is the shortest lift
/// to Z, and it cancels in a trial's field much as it does in its own.
[[nodiscard]] mpq_class least_magnitude_of(const Field& field, const mpq_class& element);

/// What a trial's work, and `more_work`, would take in `field`, for a result of up to `bits` bits.
[[nodiscard]] MethodCost cost_after_trial(const sparse::Quota& trial, const Field& field,
                                          double bits, double more_work = 0);

}  // namespace truncres::detail
