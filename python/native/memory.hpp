// How much memory the calls of this process may take. GMP aborts when an allocation fails, and a
// container's limit kills, so work is held to this before it begins.
#pragma once

#include <cstddef>

namespace truncres::python {

/// Work that takes no more than this need not ask what is free.
inline constexpr std::size_t small_bytes = std::size_t{8} << 20;

/// One call's part of the memory that is free, which it shares with the calls of other threads.
class MemoryShare {
 public:
  /// Reads /proc and /sys, in about 0.1 ms.
  explicit MemoryShare(unsigned threads);
  MemoryShare(const MemoryShare&) = delete;
  MemoryShare& operator=(const MemoryShare&) = delete;
  ~MemoryShare();

  /// What all calls together may hold.
  [[nodiscard]] std::size_t limit() const { return limit_; }

  /// As Control::allow_memory.
  bool grow_to(std::size_t level);

 private:
  std::size_t limit_;
  std::size_t level_ = 0;
};

/// Call it before starting a thread. A heap of the thread's own would take 64 MiB of a limited
/// address space before it held anything.
void keep_to_one_heap_if_limited();

}  // namespace truncres::python
