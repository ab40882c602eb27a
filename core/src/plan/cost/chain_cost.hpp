// The time and memory of each dense method for subresultants.
#pragma once

#include "plan/cost/domain_cost.hpp"
#include "plan/cost/forecast.hpp"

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

/// In all images, for so many coefficients and a method that costs `image` in one.
[[nodiscard]] Forecast chain_forecast(const Inputs& inputs, const DomainCost& domain, Method method,
                                      const MethodCost& image, double coefficients, double threads);

}  // namespace truncres::detail
