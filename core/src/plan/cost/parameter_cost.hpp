// The time and memory of the dense plans for a family, in all their images.
#pragma once

#include "plan/parameters/grid.hpp"
#include "plan/series/series_plan.hpp"

namespace truncres::detail {

/// Of a term of a result that is still zero.
inline constexpr std::size_t empty_term_bytes = sizeof(AlgebraTerm) + 64;

/// Of Family::expand; `domain` is the family's own.
[[nodiscard]] MethodCost expansion_cost(const Family& family, const DomainCost& domain);

/// Of a Substitution that leads to this outline, plan and memory of operands.
[[nodiscard]] MethodCost substituted_series_cost(const Family& family, const ResultShape& shape,
                                                 const Outline& outline, const SeriesPlan& plan,
                                                 double operand_bytes);

/// Of one that is too long to be made. It only has to lose, and to be over any limit.
[[nodiscard]] MethodCost infeasible_cost(const Family& family, double length);

/// Of a grid in one image, and from that in all.
[[nodiscard]] MethodCost grid_image_cost(const Family& family, const GridAxes& axes,
                                         const FieldProfile& field);
[[nodiscard]] MethodCost grid_cost(const Family& family, const ResultShape& shape,
                                   const GridAxes& axes, const DomainCost& domain,
                                   const MethodCost& image);

}  // namespace truncres::detail
