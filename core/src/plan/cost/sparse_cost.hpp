// What can be said of the sparse method's cost. It is hard to foresee, so the method runs under a
// budget, and a trial on single words tells what a run would take.
#pragma once

#include "plan/cost/cost_model.hpp"
#include "plan/parameters/result_shape.hpp"

namespace truncres::detail {

/// Up to this order, Bezout's minors win unless the remainder sequence is very short.
inline constexpr std::size_t safe_bezout_order = 12;

/// Whether a run is no dearer than a trial.
[[nodiscard]] bool runs_on_words(const Field& field);

[[nodiscard]] sparse::QuotaLimits sparse_limits(const MethodCost& budget);

/// No run can succeed in that time if the operands' numbers of terms have a greater product.
[[nodiscard]] double most_sparse_pairs(const Instance& instance, double nanoseconds);

/// About what Bezout's minors take even if each is a single term.
[[nodiscard]] double least_bezout_nanoseconds(std::size_t order);

/// What the work of a trial that gave so many terms would take in the instance's own field, for a
/// result of up to `bits` bits.
[[nodiscard]] MethodCost cost_after_trial(const Instance& instance, const sparse::Quota& trial,
                                          double terms, double bits);

/// A guess from the supports alone.
[[nodiscard]] MethodCost guess_sparse_cost(const Family& family, const ResultShape& shape,
                                           double bits);

/// In nanoseconds. Much memory counts too, since it can get a request refused.
[[nodiscard]] double price_of(double nanoseconds, double bytes);

}  // namespace truncres::detail
