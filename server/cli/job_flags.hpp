#pragma once

#include <vector>

#include "cli/command.hpp"
#include "jobs/options.hpp"

namespace truncres::cli {

/// The flags of `worker`: the queue, and the limits on jobs.
[[nodiscard]] std::vector<Flag> queue_flags(jobs::JobOptions& options);

/// The flags of `serve`: those and --data-dir.
[[nodiscard]] std::vector<Flag> job_flags(jobs::JobOptions& options);

}  // namespace truncres::cli
