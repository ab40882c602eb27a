#pragma once

#include <truncres/intersection.hpp>

#include "plan/cost/domain_cost.hpp"
#include "plan/cost/forecast.hpp"
#include "plan/parameters/substitution.hpp"

namespace truncres::detail {

/// The dense plan that serves every family: Substitution, and then a Plan for the new operands.
class SubstitutionPlan {
 public:
  /// For a family that is not zero; `domain` is its own. The first two must outlive this. The new
  /// operands are costed by their outline, and not built.
  SubstitutionPlan(const Family& family, const ResultShape& shape, const DomainCost& domain);

  Forecast forecast;

  /// For an expanded family.
  [[nodiscard]] Subresultants run() const;

  /// As is_shown_regular, for the new operands.
  [[nodiscard]] bool is_shown_regular(double effort) const;

 private:
  template <class Use>
  auto with_new_instance(const Use& use) const;

  const Family& family_;
  Substitution substitution_;
  double operand_bytes_ = 0;
};

}  // namespace truncres::detail
