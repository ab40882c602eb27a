#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <stop_token>

namespace truncres {

/// How a caller steers one computation. The default runs to the end on the calling thread.
struct Control {
  /// A stop request ends the computation with Cancelled, as a rule within milliseconds.
  std::stop_token stop{};

  /// Past this time the computation ends with DeadlineExceeded.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();

  /// Receives the fraction done, rising from 0 to 1, on the calling thread, a few hundred times
  /// at most.
  std::function<void(double)> progress{};

  /// The most threads that may compute at once, the calling one included.
  unsigned threads = 1;

  /// Lends an idle thread from the caller's pool: starts the task and returns true, or returns
  /// false at once. A task never throws, and hands its thread back within about 20 ms or one
  /// indivisible piece of work. It may outlive the computation by a moment, which is harmless.
  /// If this is empty, the library starts threads of its own.
  std::function<bool(std::function<void()>)> borrow_thread{};

  /// Asked whenever the working memory is about to pass its highest level so far, with the new
  /// level in bytes; false ends the computation with MemoryLimitExceeded. Calls may come from any
  /// computing thread, one at a time.
  std::function<bool(std::size_t)> allow_memory{};

  /// Throws Cancelled or DeadlineExceeded if it is time to stop.
  void checkpoint() const;
};

}  // namespace truncres
