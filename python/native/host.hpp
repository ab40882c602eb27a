// What the calls of one Python process share: its children, and its memory.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <string>

#include "api/child_pool.hpp"

namespace truncres::python {

class Host {
 public:
  struct Allowance {
    unsigned threads = 1;
    /// For all calls together.
    std::size_t memory_bytes = 0;
  };

  /// Call it once, as the module is loaded.
  static void set_child_program(std::string path);

  /// A fork gets a host of its own, and leaves its parent's children alone. None is ever destroyed,
  /// as a daemon thread may be in a call while the process exits. Needs the interpreter lock.
  [[nodiscard]] static Host& current();

  [[nodiscard]] api::ChildPool& children() { return children_; }

  /// What the machine has free, as of a moment ago. Needs the interpreter lock.
  [[nodiscard]] Allowance allowance();

  /// Counts `bytes` as held by a call, unless all calls together would pass `limit`.
  [[nodiscard]] bool take_memory(std::size_t bytes, std::size_t limit);
  void give_back_memory(std::size_t bytes) { held_bytes_ -= bytes; }

 private:
  Host();

  const pid_t process_;
  api::ChildPool children_;
  std::atomic<std::size_t> held_bytes_ = 0;
  Allowance allowance_;
  std::chrono::steady_clock::time_point next_look_;
};

}  // namespace truncres::python
