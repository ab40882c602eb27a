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

/// Also the longest that a shutdown waits for the dispatcher.
constexpr auto patience = 250ms;
constexpr auto retry_pause = 500ms;
constexpr auto time_to_finish = 2s;

}  // namespace

Runner::Runner(const Workshop& workshop)
    : workshop_(workshop), dispatcher_([this](const std::stop_token& stop) { dispatch(stop); }) {}

void Runner::drain(std::chrono::steady_clock::time_point deadline) {
  if (!dispatcher_.request_stop()) return;
  deadline = std::min(deadline, std::chrono::steady_clock::now() + time_to_finish);
  {
    std::unique_lock lock(mutex_);
    job_left_.wait_until(lock, deadline, [&] { return running_ == 0; });
  }
  put_back_.request_stop();
  dispatcher_.join();
  attendants_.clear();
}

std::size_t Runner::running() const {
  const std::scoped_lock lock(mutex_);
  return running_;
}

void Runner::dispatch(const std::stop_token& stop) {
  std::string trouble;
  while (await_fewer_than(workshop_.engine.options().threads, stop)) {
    try {
      take_one(stop);
      if (!std::exchange(trouble, "").empty()) log(Level::info, "taking jobs again");
    } catch (const std::exception& error) {
      if (std::exchange(trouble, error.what()) != error.what()) {
        log(Level::warning, "cannot take jobs", {{"cause", trouble}});
      }
      pause(retry_pause, stop);
    }
  }
}

void Runner::take_one(const std::stop_token& stop) {
  std::unique_ptr<Delivery> delivery = workshop_.ledger.store().next(patience);
  if (!delivery) return;
  const std::optional<Job> job = workshop_.ledger.receive(delivery->id());
  if (job && job->state == State::failed && job->crashes.size() == Ledger::most_crashes) {
    log(Level::error, "job failed after repeated crashes", {{"job", job->id}});
  }
  if (!job || !job->is_live()) return delivery->acknowledge();

  const bool is_last_try = job->crashes.size() + 1 == Ledger::most_crashes;
  if (is_last_try) await_fewer_than(1, stop);
  if (stop.stop_requested()) return delivery->hand_back();
  launch(*job, std::move(delivery));
  if (is_last_try) await_fewer_than(1, stop);
}

bool Runner::await_fewer_than(std::size_t count, const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  job_left_.wait(lock, stop, [&] { return running_ < count; });
  return !stop.stop_requested();
}

void Runner::launch(const Job& job, std::unique_ptr<Delivery> delivery) {
  std::erase_if(attendants_, [](const std::future<void>& attendant) {
    return attendant.wait_for(0s) == std::future_status::ready;
  });
  attendants_.reserve(attendants_.size() + 1);
  const std::scoped_lock lock(mutex_);
  attendants_.push_back(
      std::async(std::launch::async, [this, job, held = std::move(delivery)]() mutable {
        attend(job, *held);
        held.reset();
        const std::scoped_lock leaving(mutex_);
        --running_;
        job_left_.notify_all();
      }));
  ++running_;
}

void Runner::attend(const Job& job, Delivery& delivery) const noexcept {
  try {
    const std::optional<Job> left = attempt(workshop_, job, delivery, put_back_.get_token());
    log(Level::info, "job left",
        {{"job", job.id}, {"state", left ? to_string(left->state) : "removed"}});
  } catch (const std::exception& error) {
    log(Level::error, "job dropped", {{"job", job.id}, {"cause", error.what()}});
  }
}

}  // namespace truncres::jobs
