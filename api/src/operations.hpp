#pragma once

#include <optional>
#include <string_view>
#include <truncres/operations.hpp>
#include <variant>

#include "api/request.hpp"

namespace truncres::api {

struct Input;

using Result = std::variant<SparseSeries, std::optional<LeadingTerm>, std::optional<PseudoInverse>>;

struct Computed {
  Result result;
  /// Empty if it is the one that the estimate names.
  std::string_view method;
};

/// How an operation is computed. Inspect, which computes nothing, has none.
struct Computation {
  Operation kind;
  Computed (*compute)(const Input& input, const Control& control);
};

}  // namespace truncres::api
