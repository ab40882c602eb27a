#pragma once

#include <truncres/intersection.hpp>
#include <vector>

#include "intersection/chain_plan.hpp"

namespace truncres::detail {

/// The bytes of a term of the result, besides its digits.
[[nodiscard]] std::size_t chain_term_bytes(const Instance& instance);

/// Has the domain carry out the plan. The result is charged only while it is made.
[[nodiscard]] std::vector<Subresultant> dense_chain(const ChainPlan& plan, Context& context);

}  // namespace truncres::detail
