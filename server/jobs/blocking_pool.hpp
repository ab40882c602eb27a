#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

namespace truncres::jobs {

/// A few threads that may block on the job store, so that the server's I/O thread never does.
class BlockingPool {
 public:
  /// Throws std::system_error if a thread cannot start.
  BlockingPool();
  /// Waits until every posted function has run and every result of keep_alive() is destroyed.
  ~BlockingPool();

  /// Runs `function`, which must not throw, after `delay`. The delay occupies no thread.
  void post(std::function<void()> function, std::chrono::steady_clock::duration delay = {});

  /// For a callback that will post later: the pool lasts for as long as the result does.
  [[nodiscard]] std::shared_ptr<void> keep_alive();

 private:
  void run(const std::stop_token& stop);
  void finish_one();

  std::mutex mutex_;
  std::condition_variable_any posted_;
  std::condition_variable finished_;
  std::multimap<std::chrono::steady_clock::time_point, std::function<void()>> by_due_time_;
  /// Counts the functions that wait or run, and the results of keep_alive().
  std::size_t unfinished_ = 0;
  std::vector<std::jthread> threads_;
};

}  // namespace truncres::jobs
