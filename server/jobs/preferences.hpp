#pragma once

#include <chrono>
#include <string_view>

namespace truncres::jobs {

/// What a Prefer header (RFC 7240) asks of jobs.
struct Preferences {
  static constexpr std::chrono::seconds longest_wait{300};

  bool respond_async = false;
  /// How long to hold the response back for the job to end; at most longest_wait.
  std::chrono::milliseconds wait{0};
};

/// Ignores unknown, malformed and repeated preferences, as the RFC requires.
[[nodiscard]] Preferences parse_preferences(std::string_view header);

}  // namespace truncres::jobs
