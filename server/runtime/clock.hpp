#pragma once

#include <chrono>

namespace truncres::server {

using Clock = std::chrono::steady_clock;

/// `from` plus `seconds`. From about a century on, where the sum could overflow, it is
/// time_point::max(), which stands for no deadline.
[[nodiscard]] inline Clock::time_point after(Clock::time_point from, double seconds) {
  constexpr double century = 3e9;
  if (!(seconds < century)) return Clock::time_point::max();
  return from + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

}  // namespace truncres::server
