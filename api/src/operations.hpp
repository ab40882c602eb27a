#pragma once

#include <optional>
#include <truncres/estimate.hpp>
#include <truncres/operations.hpp>
#include <variant>

#include "api/request.hpp"

namespace truncres::api {

struct Input;

using Result = std::variant<Series, std::optional<LeadingTerm>, std::optional<PseudoInverse>>;

/// How an operation is computed. Inspect, which computes nothing, has none.
struct Computation {
  truncres::Operation kind;
  Result (*compute)(const Input& input, const Control& control);
};

}  // namespace truncres::api
