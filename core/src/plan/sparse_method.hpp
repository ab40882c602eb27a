// The sparse method over any algebra: minors of Bezout's matrix for low degrees in y, and the
// remainder sequence for high ones. Its cost is hard to foresee, so it runs under a budget.
#pragma once

#include <cstddef>
#include <optional>
#include <truncres/intersection.hpp>
#include <vector>

#include "plan/parameters/family.hpp"
#include "plan/sparse_try.hpp"

namespace truncres::detail {

/// Up to this order, Bezout's minors win unless the remainder sequence is very short.
inline constexpr std::size_t safe_bezout_order = 12;

/// The results of a family that is not zero: one for each index, so a single one for a
/// resultant or a discriminant. Nothing if that would pass the budget. Operands with many terms
/// are turned away after a glance. Progress moves within what is left of the context's stage.
[[nodiscard]] std::optional<std::vector<Subresultant>> try_sparse(const Family& family,
                                                                  const MethodCost& budget);

/// What that would take, and how many terms it would give in all, from a trial modulo a prime of
/// one word. Coefficients have up to `bits` bits. Nothing if the trial passes the budget.
[[nodiscard]] std::optional<SparseForecast> forecast_sparse(const Family& family,
                                                            const MethodCost& budget, double bits);

}  // namespace truncres::detail
