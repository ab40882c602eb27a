// What `serve` and `worker` have in common.
#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "runtime/engine.hpp"

namespace truncres::cli {

struct DaemonOptions {
  server::EngineOptions engine;
  double grace_seconds = 25;
  std::string log_level = "info";

  /// When a grace period that begins now ends.
  [[nodiscard]] std::chrono::steady_clock::time_point grace_deadline() const;
};

/// --threads, --memory, --grace, --log-level and the limits on a request.
[[nodiscard]] std::vector<Flag> daemon_flags(DaemonOptions& options);

/// Sets up signals and the log for a long run. Call it before starting any thread.
void become_daemon(const DaemonOptions& options);

}  // namespace truncres::cli
