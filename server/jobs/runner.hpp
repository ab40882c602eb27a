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

/// Takes jobs from the store and computes them. It holds no more jobs than the engine has threads,
/// so that none waits here while another worker is idle. Each job gets an extra thread that talks
/// to the store.
///
/// The death of a child counts against its job alone, but that of this process against every job
/// that it was running. After the latter a job's last attempt runs alone, so that what other jobs
/// cause can never fail it.
class JobRunner {
 public:
  explicit JobRunner(const JobEnvironment& environment);
  ~JobRunner() { drain({}); }

  /// Stops taking jobs. Those still running at `deadline`, or after two seconds if that is sooner,
  /// go back to the queue. Waiting longer would risk a SIGKILL, which counts as a crash for each of
  /// them.
  void drain(std::chrono::steady_clock::time_point deadline);

  [[nodiscard]] std::size_t running() const;

 private:
  void dispatch(const std::stop_token& stop);
  void take_one(const std::stop_token& stop);
  /// Waits until fewer than `count` jobs run. Returns false on a stop request.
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
