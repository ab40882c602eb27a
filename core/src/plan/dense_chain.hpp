#pragma once

#include <truncres/intersection.hpp>
#include <vector>

#include "plan/chain_plan.hpp"

namespace truncres::detail {

/// Of dense_chain in all its images, with a term for each coefficient but without their digits.
[[nodiscard]] MethodCost dense_chain_cost(const ChainPlan& plan, unsigned threads);

/// Has the domain carry out the plan. The result is charged only while it is made.
[[nodiscard]] std::vector<Subresultant> dense_chain(const ChainPlan& plan, Context& context);

}  // namespace truncres::detail
