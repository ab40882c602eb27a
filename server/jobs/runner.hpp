#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "jobs/attempt.hpp"

namespace truncres::jobs {

/// Takes jobs from the store, as many at once as the engine has threads, so that none waits here
/// while another worker is idle. Each gets a thread of its own for its dealings with the store.
///
/// A crash counts against every job that was running. So a job's last try runs with no other job
/// beside it, and a neighbour's crashes alone can never fail it.
class JobRunner {
 public:
  explicit JobRunner(const JobEnvironment& environment);
  ~JobRunner() { drain({}); }

  /// Takes no more jobs. Those that are still running at `deadline`, or after two seconds if that
  /// is sooner, go back to the queue: they are safe there, and an impatient SIGKILL would count
  /// against them here.
  void drain(std::chrono::steady_clock::time_point deadline);

  [[nodiscard]] std::size_t running() const;

 private:
  void dispatch(const std::stop_token& stop);
  void take_one(const std::stop_token& stop);
  /// False on a stop.
  bool await_fewer_than(std::size_t count, const std::stop_token& stop);
  void launch(const Job& job, std::unique_ptr<Delivery> delivery);
  void run(const Job& job, Delivery& delivery) const noexcept;

  const JobEnvironment environment_;
  std::stop_source stop_attempts_;

  mutable std::mutex mutex_;
  std::condition_variable_any job_left_;
  std::size_t running_ = 0;

  std::vector<std::future<void>> attempts_;
  std::jthread dispatcher_;
};

}  // namespace truncres::jobs
