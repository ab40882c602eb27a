#pragma once

#include <string_view>
#include <truncres/estimate.hpp>

#include "plan/cost/cost_model.hpp"
#include "plan/instance.hpp"

namespace truncres::detail {

enum class Method {
  bounds,      ///< the exponents leave nothing to compute
  series,      ///< method/series, after Moroz and Schost
  evaluation,  ///< method/evaluation
  remainders,  ///< a remainder sequence over series or polynomials, for subresultants
  sparse,      ///< method/sparse, which is tried before a dense one
};

/// As replies give it, in static storage.
[[nodiscard]] std::string_view name_of(Method method);

/// What a way to compute an instance takes and leaves.
struct Forecast {
  Method method = Method::bounds;
  /// In all images and on all threads, the non-zero terms of the result apart.
  MethodCost cost{};
  /// The most such terms, and the most bits in one.
  double summands = 0;
  double bits = 0;
  /// The memory that the sparse method may have in its place.
  double rival_bytes = 0;
};

/// With the result's own time and memory, and in the public form. The tests hold the bytes against
/// measured peaks.
[[nodiscard]] Estimate to_estimate(const Instance& instance, const Forecast& forecast);

/// Of plans, tables and the other small things.
inline constexpr std::size_t least_bytes = 64 << 10;

/// A figure for an Estimate, small enough for a few to be added.
[[nodiscard]] inline std::size_t to_figure(double x) {
  return static_cast<std::size_t>(std::min(x, 0x1p62));
}

}  // namespace truncres::detail
