// Subcommands described as data, so that one translation unit alone compiles the flag parser.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "api/limits.hpp"
#include "cli/flag.hpp"

namespace truncres::cli {

struct Command {
  std::string name;
  std::string summary;
  /// Shown at the end of --help.
  std::string examples{};
  std::vector<Flag> flags{};
  /// Whether each flag has an environment variable: TRUNCRES_DATA_DIR for --data-dir.
  bool reads_environment = false;
  /// Runs once the flags are set, and returns the exit status. It owns the flags' targets.
  /// An exception is reported on standard error, with status 1, or 2 for a UsageError.
  std::function<int()> run{};
};

/// A --max-... flag for each limit but memory and time, whose meaning differs between commands.
[[nodiscard]] std::vector<Flag> limit_flags(api::Limits& limits);

}  // namespace truncres::cli
