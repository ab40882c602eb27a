#pragma once

#include <chrono>
#include <functional>
#include <memory>

namespace truncres::jobs {

/// A few threads that may block on the store, so that the I/O threads never do.
class BlockingPool {
 public:
  BlockingPool();
  /// Waits until every function has run and every promise is gone.
  ~BlockingPool();

  /// `function` must not throw. Waiting for the delay takes no thread.
  void post(std::function<void()> function, std::chrono::steady_clock::duration delay = {});

  /// A promise of an function to come, which keeps the threads for as long as it exists.
  [[nodiscard]] std::shared_ptr<void> keep_alive();

 private:
  struct Threads;
  std::unique_ptr<Threads> threads_;
};

}  // namespace truncres::jobs
