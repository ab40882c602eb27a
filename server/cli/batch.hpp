#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "api/errand.hpp"

namespace truncres::cli {

/// Makes the body of a request from a line. It may throw, and is called on several threads.
using BodyOfLine = std::function<std::string(std::string_view)>;

/// Answers each line that is not blank, and prints its JSON reply or its problem, in order. The
/// threads and the memory of `terms` are shared among the lines. Returns whether none had a
/// problem.
[[nodiscard]] bool run_batch(const api::OperationInfo& operation, std::string_view lines,
                             const BodyOfLine& body_of, const api::ErrandTerms& terms);

}  // namespace truncres::cli
