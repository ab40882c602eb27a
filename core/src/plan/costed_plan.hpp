#pragma once

#include "modular/driver.hpp"

namespace truncres::detail {

/// How an instance that has exponents to compute is to be solved, and at what cost.
struct CostedPlan {
  CostedPlan(const Instance& instance, const Cutoffs& cutoffs)
      : domain(domain_of(instance.field())),
        plan(make_plan(instance, domain.profile(instance), cutoffs)),
        coefficients(dense_coefficients(instance)),
        cost(domain.cost(instance, coefficients)),
        nanoseconds(cost.images * plan.cost.nanoseconds + cost.overhead.nanoseconds),
        sparse_budget{nanoseconds * static_cast<double>(cutoffs.sparse_percent) / 100,
                      (4 << 20) + plan.cost.bytes + cost.overhead.bytes} {}

  const Domain& domain;
  Plan plan;
  /// How many the plan computes.
  double coefficients;
  DomainCost cost;
  /// Of the whole plan, in all its images.
  double nanoseconds;
  /// What the sparse method may take before the plan is carried out.
  MethodCost sparse_budget;

 private:
  static double dense_coefficients(const Instance& instance) {
    if (instance.operation == Operation::leading_term) return 1;
    if (instance.gives_series()) return static_cast<double>(instance.exponents.count);
    return static_cast<double>((instance.m + instance.n) *
                               std::min(instance.terms, usual_precision));
  }
};

}  // namespace truncres::detail
