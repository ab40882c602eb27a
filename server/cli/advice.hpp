#pragma once

#include <string>

#include "api/problem.hpp"

namespace truncres::cli {

/// A refusal as the command line words it: its place and its remedies are flags.
[[nodiscard]] std::string advise_flags(const api::Problem& problem);

}  // namespace truncres::cli
