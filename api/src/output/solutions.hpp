// The results of solve and roots.
#pragma once

#include <memory>
#include <truncres/solve.hpp>

#include "output/result.hpp"

namespace truncres::api {

/// They are roots if the operation has one coordinate.
[[nodiscard]] std::unique_ptr<Result> solutions_result(Solutions solutions);

}  // namespace truncres::api
