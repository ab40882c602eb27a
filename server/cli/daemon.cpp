#include "cli/daemon.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>
#include <string_view>

#include "runtime/log.hpp"
#include "runtime/signals.hpp"

namespace truncres::cli {
namespace {

server::Level parse_level(const std::string& name) {
  constexpr std::array<std::string_view, 5> names{"debug", "info", "warning", "error", "off"};
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) {
    throw std::invalid_argument("--log-level must be debug, info, warning, error or off");
  }
  return static_cast<server::Level>(found - names.begin());
}

}  // namespace

std::chrono::steady_clock::time_point DaemonOptions::grace_deadline() const {
  return server::after(server::Clock::now(), grace_seconds);
}

std::vector<Flag> daemon_flags(DaemonOptions& options) {
  std::vector<Flag> flags{
      {"--threads", "Threads for computing, in all (default: the CPU limit)",
       &options.engine.threads},
      {"--memory", "Budget for bodies, work and replies (default: 3/4 of the memory limit)",
       Bytes{&options.engine.memory_bytes}},
      {"--grace", "Time for work in flight to finish after SIGTERM", &options.grace_seconds,
       "SECONDS"},
      {"--log-level", "debug, info, warning, error or off", &options.log_level, "LEVEL"},
  };
  std::ranges::move(limit_flags(options.engine.limits), std::back_inserter(flags));
  return flags;
}

void become_daemon(const DaemonOptions& options) {
  server::hold_signals();
  server::start_log(parse_level(options.log_level));
  std::atexit(server::flush_log);
}

}  // namespace truncres::cli
