#pragma once

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <truncres/control.hpp>

#include "api/limits.hpp"

namespace truncres::fuzz {

/// Tight, so that inputs run fast and reach both sides of each limit. An allocation far above
/// memory_bytes went uncharged, and the fuzzer's own cap on allocations reports it.
inline constexpr api::Limits limits{.nesting = 40,
                                    .degree = 600,
                                    .k = 300,
                                    .prime_bits = 256,
                                    .number_bits = 4096,
                                    .expansion_bytes = 256 << 10,
                                    .memory_bytes = 8 << 20};

inline Control hurried() {
  return {.deadline = std::chrono::steady_clock::now() + std::chrono::milliseconds(100)};
}

inline void require(bool condition, const char* claim) {
  if (condition) return;
  std::fprintf(stderr, "not so: %s\n", claim);
  std::abort();
}

}  // namespace truncres::fuzz
