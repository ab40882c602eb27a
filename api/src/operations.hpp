#pragma once

#include <chrono>
#include <memory>
#include <string_view>
#include <truncres/estimate.hpp>

#include "api/operation.hpp"
#include "output/result.hpp"

namespace truncres::api {

struct Computed {
  std::unique_ptr<const Result> result;
  /// Empty if it is the one that the estimate names.
  std::string_view method{};
};

/// How an operation is estimated and computed.
struct Computation {
  /// Estimate::terms counts all the coefficients that the reply can list, zeros included.
  Estimate (*estimate)(const Input& input, std::chrono::nanoseconds effort, const Control& control);
  Computed (*compute)(const Input& input, const Control& control);
};

}  // namespace truncres::api
