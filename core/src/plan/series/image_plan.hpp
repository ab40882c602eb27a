// The dispatcher: which dense method computes an instance, and on which deflated operands.
#pragma once

#include <cstddef>
#include <string_view>

#include "method/evaluation/evaluation.hpp"
#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"
#include "runtime/cutoffs.hpp"

namespace truncres::detail {

enum class Method {
  bounds,      ///< the exponents leave nothing to compute
  series,      ///< resultant/, after Moroz and Schost
  evaluation,  ///< evaluation/
  remainders,  ///< a remainder sequence over series or polynomials, for subresultants
  sparse,      ///< sparse/, which is tried before the plan is carried out
};

/// As replies give it, in static storage.
[[nodiscard]] std::string_view name_of(Method method);

/// The cost of a leading term or a pseudo-inverse follows its answer. Plans assume this many terms.
inline constexpr std::size_t usual_precision = 32;

/// Below, T and R' are those of deflation.hpp.
struct Plan {
  Method method = Method::series;
  /// Not set for a pseudo-inverse.
  Deflation deflation;
  /// How many terms of T reach the last of the instance's exponents.
  std::size_t terms = 0;
  /// Of R'.
  Bounds bounds;
  /// For R' of the deflated operands cut to `terms` columns.
  EvaluationPlan evaluation;
  /// In one finite field.
  MethodCost cost;
};

/// The cheapest plan by the cost model, for an instance that has exponents to compute.
/// Time: linear in the number of rows.
[[nodiscard]] Plan make_plan(const Instance& instance, const FieldProfile& field,
                             const Cutoffs& cutoffs);

}  // namespace truncres::detail
