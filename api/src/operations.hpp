#pragma once

#include <chrono>
#include <optional>
#include <string_view>
#include <truncres/intersection.hpp>
#include <variant>

#include "api/request.hpp"

namespace truncres::api {

struct Input;

/// A series that ends after its first term; it has none if there is no leading term.
struct Leading {
  AlgebraSeries series;
};

using Result = std::variant<AlgebraSeries, Leading, std::optional<AlgebraPseudoInverse>,
                            Multiplicity, Subresultants>;

struct Computed {
  Result result;
  /// Empty if it is the one that the estimate names.
  std::string_view method;
};

/// How an operation is estimated and computed. Inspect, which computes nothing, has none.
struct Computation {
  Estimate (*estimate)(const Input& input, std::chrono::nanoseconds effort, const Control& control);
  Computed (*compute)(const Input& input, const Control& control);
};

}  // namespace truncres::api
