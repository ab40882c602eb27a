#include "jobs/runner.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "jobs/pause.hpp"
#include "runtime/log.hpp"

namespace truncres::jobs {
namespace {

using namespace std::chrono_literals;
using server::Level;

/// How long one call waits for a job, and so how long a shutdown may wait for that call.
constexpr auto poll_timeout = 250ms;
constexpr auto retry_pause = 500ms;
constexpr auto time_to_finish = 2s;

bool must_run_alone(const Job& job) {
  const auto is_own = [](const std::string& crash) { return crash.ends_with(own_crash_suffix); };
  return job.crashes.size() + 1 == Ledger::max_crashes && !std::ranges::all_of(job.crashes, is_own);
}

}  // namespace

JobRunner::JobRunner(const JobEnvironment& environment)
    : environment_(environment),
      dispatcher_([this](const std::stop_token& stop) { dispatch(stop); }) {}

void JobRunner::drain(std::chrono::steady_clock::time_point deadline) {
  if (!dispatcher_.request_stop()) return;
  deadline = std::min(deadline, std::chrono::steady_clock::now() + time_to_finish);
  {
    std::unique_lock lock(mutex_);
    job_left_.wait_until(lock, deadline, [&] { return running_ == 0; });
  }
  stop_attempts_.request_stop();
  dispatcher_.join();
  attempts_.clear();
}

std::size_t JobRunner::running() const {
  const std::scoped_lock lock(mutex_);
  return running_;
}

void JobRunner::dispatch(const std::stop_token& stop) {
  std::string last_error;
  while (await_fewer_than(environment_.engine.options().threads, stop)) {
    try {
      take_one(stop);
      if (!std::exchange(last_error, "").empty()) log(Level::info, "taking jobs again");
    } catch (const std::exception& error) {
      if (std::exchange(last_error, error.what()) != error.what()) {
        log(Level::warning, "cannot take jobs", {{"cause", last_error}});
      }
      pause(retry_pause, stop);
    }
  }
}

void JobRunner::take_one(const std::stop_token& stop) {
  std::unique_ptr<Delivery> delivery = environment_.ledger.store().next(poll_timeout);
  if (!delivery) return;
  const std::optional<Job> job = environment_.ledger.receive(delivery->id());
  if (job && job->state == JobState::failed && job->crashes.size() == Ledger::max_crashes) {
    log(Level::error, "job failed after repeated crashes", {{"job", job->id}});
  }
  if (!job || !job->is_live()) return delivery->acknowledge();

  const bool runs_alone = must_run_alone(*job);
  if (runs_alone) await_fewer_than(1, stop);
  if (stop.stop_requested()) return delivery->requeue();
  launch(*job, std::move(delivery));
  if (runs_alone) await_fewer_than(1, stop);
}

bool JobRunner::await_fewer_than(std::size_t count, const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  job_left_.wait(lock, stop, [&] { return running_ < count; });
  return !stop.stop_requested();
}

void JobRunner::launch(const Job& job, std::unique_ptr<Delivery> delivery) {
  std::erase_if(attempts_, [](const std::future<void>& each) {
    return each.wait_for(0s) == std::future_status::ready;
  });
  attempts_.reserve(attempts_.size() + 1);
  const std::scoped_lock lock(mutex_);
  attempts_.push_back(
      std::async(std::launch::async, [this, job, held = std::move(delivery)]() mutable {
        run(job, *held);
        held.reset();
        const std::scoped_lock leaving(mutex_);
        --running_;
        job_left_.notify_all();
      }));
  ++running_;
}

void JobRunner::run(const Job& job, Delivery& delivery) const noexcept {
  try {
    const std::optional<Job> left =
        run_attempt(environment_, job, delivery, stop_attempts_.get_token());
    log(Level::info, "job left",
        {{"job", job.id}, {"state", left ? to_string(left->state) : "removed"}});
  } catch (const std::exception& error) {
    log(Level::error, "job dropped", {{"job", job.id}, {"cause", error.what()}});
  }
}

}  // namespace truncres::jobs
