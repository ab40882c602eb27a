// The time and memory of each dense method for subresultants, in one finite field.
#pragma once

#include "plan/cost/cost_model.hpp"

namespace truncres::detail {

/// Covers the indices by a limited number of ranges, so that planning a huge list is quick.
void for_index_ranges(IndexRange all, FunctionRef<void(IndexRange)> visit);

/// The terms that the remainder sequence starts with beyond those that are wanted. About one
/// leading coefficient in the size of the field vanishes at the point, which costs three terms.
[[nodiscard]] std::size_t spare_terms(const FieldProfile& field, const Outline& outline);

[[nodiscard]] MethodCost remainders_cost(const FieldProfile& field, const Outline& outline);

/// These take the operands cut to the terms that are wanted.
[[nodiscard]] MethodCost hankel_cost(const FieldProfile& field, const Outline& outline,
                                     OperandSupports operands);
[[nodiscard]] MethodCost chain_evaluation_cost(const FieldProfile& field, const Outline& outline,
                                               OperandSupports operands, std::size_t points);

}  // namespace truncres::detail
