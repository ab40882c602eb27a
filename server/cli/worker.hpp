#pragma once

#include "cli/command.hpp"

namespace truncres::cli {

/// `truncres worker`: computes jobs from a queue until SIGTERM or SIGINT.
[[nodiscard]] Command worker_command();

}  // namespace truncres::cli
