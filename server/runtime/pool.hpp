// The worker threads and the order in which work gets them and its memory.
//
// Work is small or large. At most `threads` large pieces run at once, counting the threads that
// they borrow. Small pieces use the threads that are left, and a spare one when none is, so they
// never wait for large work. Each size has its own share of memory for the same reason.
//
// Waiting work holds no memory, and running work never waits for more: it gives up what it has and
// queues again with a better estimate. So holders of the budget cannot deadlock.
#pragma once

#include <array>
#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

#include "runtime/budget.hpp"

namespace truncres::server {

using Clock = std::chrono::steady_clock;

enum class Size { small, large };

/// What a piece of work asks of the pool.
struct Demand {
  Size size = Size::small;
  /// The expected running time. Shorter work goes first, until longer work has waited its turn.
  double seconds = 0;
  /// Within the share of that size.
  std::size_t bytes = 0;
  /// When to give up waiting.
  Clock::time_point deadline = Clock::time_point::max();
};

class Work {
 public:
  enum class Refusal { queue_full, stopped, expired };

  virtual ~Work() = default;
  /// Runs with the memory demanded. Returns a new demand in order to wait and run again.
  virtual std::optional<Demand> run(Size size, Lease memory) noexcept = 0;
  /// Called instead of run.
  virtual void refuse(Refusal why) noexcept = 0;
};

class Pool {
 public:
  struct Load {
    std::size_t waiting = 0;
    std::size_t running = 0;
    std::size_t lent_threads = 0;
    std::size_t memory_bytes = 0;
  };

  [[nodiscard]] Load load() const;
};

}  // namespace truncres::server
