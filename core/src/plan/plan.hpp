#pragma once

#include <limits>
#include <variant>

#include "plan/chain_plan.hpp"
#include "plan/parameters/grid.hpp"
#include "plan/parameters/substitution_plan.hpp"
#include "plan/series/series_plan.hpp"
#include "plan/sparse/sparse_bid.hpp"

namespace truncres::detail {

/// How an instance is to be computed: the cheapest dense plan by the cost model, and before it the
/// sparse method's try. Estimates and computations both start from this value.
class Plan {
 public:
  /// The instance and the context must outlive this. Time: linear in the operands, except that
  /// those with parameters are moved to the point. That is left out unless it takes a small part of
  /// `effort` nanoseconds, and the plan can then be costed but not run.
  Plan(const Instance& instance, Context& context,
       double effort = std::numeric_limits<double>::infinity());
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  /// Of the dense plan alone, if its operands are singular.
  [[nodiscard]] const Forecast& dense_forecast() const { return dense_forecast_; }

  /// Trials of about `effort` nanoseconds tell whether the sparse method will succeed, and whether
  /// the operands are regular.
  [[nodiscard]] Estimate estimate(double effort) const;

  /// A result for each index, or a single one. Not for a pseudo-inverse, which has one method.
  [[nodiscard]] Subresultants run() const;

  /// The two halves of run(). The first gives nothing if the sparse method gives up.
  [[nodiscard]] std::optional<Subresultants> run_sparse() const;
  [[nodiscard]] Subresultants run_dense() const;

  /// The dense plan of a plain instance, for a caller that keeps the coefficients in its own form.
  /// Null if the exponents leave nothing to compute.
  [[nodiscard]] const SeriesPlan* series() const { return std::get_if<SeriesPlan>(&dense_); }

 private:
  /// For operands that are known to give zero.
  struct NoWork {
    Forecast forecast;

    [[nodiscard]] static Subresultants run() {
      return {std::vector<Subresultant>(1), false, name_of(Method::bounds)};
    }
  };

  void choose_with_parameters(double effort);

  const Instance& instance_;
  Context& context_;
  /// These three are for parameters only.
  std::optional<Family> family_;
  std::optional<ResultShape> shape_;
  MethodCost expansion_;
  std::variant<NoWork, SeriesPlan, ChainPlan, SubstitutionPlan, GridPlan> dense_;
  Forecast dense_forecast_;
  std::optional<SparseBid> sparse_;
};

/// Whether the curves do not meet at the point, and their leading coefficients do not vanish there.
/// False if that cannot be shown within `effort` nanoseconds. For operands without parameters.
[[nodiscard]] bool is_shown_regular(const Instance& instance, double effort, Context& context);

}  // namespace truncres::detail
