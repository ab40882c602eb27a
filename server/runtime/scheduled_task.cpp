#include "runtime/scheduled_task.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <utility>

namespace truncres::server {
namespace {

constexpr api::ProblemKind queue_full{503, "queue-full", "The queue is full"};

// The longest body that starts in the small tier, and the longest estimate that stays there.
constexpr std::size_t small_body_bytes = 256 << 10;
constexpr double small_seconds = 0.005;
constexpr double slowest_bytes_read_per_second = 25e6;

// The first slice is short, so that a burst of short texts with long expansions, such as
// (x+y+1)^2000, does not hold up other small work. It adds a multiple of the estimate, the margin.
constexpr double first_slice_seconds = 0.002;
constexpr double first_slice_margin = 4;
constexpr double second_slice_seconds = 0.025;
constexpr double medium_slice_seconds = 0.25;
/// A task queues for its second slice as if it took this long, so that new tasks go first.
constexpr double second_slice_rank_seconds = 1;

double seconds_to_read(std::string_view body) {
  return static_cast<double>(body.size()) / slowest_bytes_read_per_second;
}

}  // namespace

ScheduledTask::ScheduledTask(Task task, const EngineOptions& options, Scheduler& scheduler,
                             Budget& operand_memory)
    : task_(std::move(task)),
      limits_(options.limits),
      threads_(options.threads),
      scheduler_(scheduler),
      seconds_(seconds_to_read(task_.body)),
      waiting_operands_(operand_memory) {
  if (task_.mode != Task::Mode::background && limits_.timeout_seconds > 0) {
    deadline_ = after(arrival_, limits_.timeout_seconds);
  }
  limits_.timeout_seconds = task_.timeout_cap.value_or(limits_.timeout_seconds);
}

Demand ScheduledTask::first_demand() const {
  return demand(task_.body.size() <= small_body_bytes ? Tier::small : Tier::medium);
}

std::optional<Demand> ScheduledTask::run(Tier tier, Lease memory) noexcept {
  memory_ = std::move(memory);
  memory_denied_ = false;
  try {
    return read_and_compute(tier);
  } catch (const api::StepTooLong& step) {
    return find_time_for(step, tier);
  } catch (...) {
    const api::Problem problem = api::to_problem(std::current_exception());
    if (memory_denied_) return retry_in(tier == Tier::large ? Tier::large : Tier::medium);
    if (problem.kind().name == api::problems::timeout.name && end_of_slice_ < deadline_ &&
        end_of_slice_ <= Clock::now()) {
      return retry_with_longer_slice(tier);
    }
    finish(problem.reply());
    return std::nullopt;
  }
}

std::optional<Demand> ScheduledTask::read_and_compute(Tier tier) {
  Control control = control_for(tier);
  begin_slice(tier, control);
  const bool was_read = request_.has_value();
  if (!was_read) request_.emplace(*task_.operation, task_.body, limits_, control, task_.edition);
  if (task_.mode == Task::Mode::check) {
    if (task_.read) task_.read(*request_);
    finish({});
    return std::nullopt;
  }
  keep_to(request_->timeout());
  seconds_ = request_->cost().seconds;
  bytes_ = std::max(bytes_, request_->cost().bytes);
  const bool is_long = seconds_ > small_seconds;
  if ((is_long && tier != Tier::large) || !memory_.grow_to(bytes_)) {
    return retry_in(is_long ? Tier::large : Tier::medium);
  }
  // Its place in the queue was a guess until now, so shorter work that waits may be due first.
  if (is_long && !was_read && scheduler_.load().waiting > 0 &&
      waiting_operands_.grow_to(request_->cost().operand_bytes)) {
    return retry_in(Tier::large);
  }
  waiting_operands_.shrink_to(0);

  if (task_.started) std::exchange(task_.started, nullptr)();
  begin_slice(tier, control);
  finish(request_->run(task_.format, control));
  return std::nullopt;
}

std::optional<Demand> ScheduledTask::find_time_for(const api::StepTooLong& step, Tier tier) {
  const bool is_long = step.seconds > medium_slice_seconds;
  if (is_long && task_.mode == Task::Mode::check) {
    finish({});
    return std::nullopt;
  }
  keep_to(step.timeout);
  if (tier == Tier::large || after(Clock::now(), step.seconds) > deadline_) {
    finish(api::to_problem(std::make_exception_ptr(step)).reply());
    return std::nullopt;
  }
  seconds_ = std::max(seconds_, step.seconds);
  return is_long ? retry_in(Tier::large) : retry_with_longer_slice(tier);
}

void ScheduledTask::keep_to(std::optional<Clock::duration> timeout) {
  if (!timeout || task_.mode != Task::Mode::direct) return;
  deadline_ = std::min(deadline_, after(arrival_, std::chrono::duration<double>(*timeout).count()));
}

void ScheduledTask::reject(Rejection why) noexcept {
  switch (why) {
    case Rejection::queue_full:
      return finish(
          api::Problem(queue_full, "every thread is busy and the queue is full; try again later")
              .reply());
    case Rejection::stopped:
      return finish(
          api::Problem(api::problems::cancelled, "the request was cancelled while it waited")
              .reply());
    case Rejection::expired:
      return finish(api::Problem(api::problems::timeout,
                                 "the deadline passed while the request waited for a thread or for "
                                 "memory; raise the timeout, or send it as a job")
                        .reply());
  }
}

Control ScheduledTask::control_for(Tier tier) {
  Control control{.stop = task_.stop, .threads = threads_};
  control.borrow_thread = [this, tier](std::function<void()> help) {
    return tier == Tier::large && scheduler_.lend(std::move(help));
  };
  control.allow_memory = [this](std::size_t bytes) {
    if (memory_.grow_to(bytes)) return true;
    if (bytes <= limits_.memory_bytes) {
      memory_denied_ = true;
      bytes_ = bytes + std::min(bytes, limits_.memory_bytes - bytes);
    }
    return false;
  };
  if (task_.progress) {
    control.progress = [this](double done) {
      if (done > progress_) task_.progress(progress_ = done);
    };
  }
  return control;
}

void ScheduledTask::begin_slice(Tier tier, Control& control) {
  end_of_slice_ = after(Clock::now(), slice_seconds(tier));
  control.deadline = std::min(deadline_, end_of_slice_);
  control.checkpoint();
}

double ScheduledTask::slice_seconds(Tier tier) const {
  if (tier == Tier::large) return std::numeric_limits<double>::infinity();
  if (tier == Tier::medium)
    return medium_slice_seconds + seconds_to_read(task_.body) + 2 * exceeded_slice_seconds_;
  if (exceeded_slice_seconds_ > 0) return second_slice_seconds;
  return std::min(first_slice_seconds + first_slice_margin * seconds_, second_slice_seconds);
}

Demand ScheduledTask::demand(Tier tier) const {
  const bool is_second_slice = tier == Tier::small && exceeded_slice_seconds_ > 0;
  return {.tier = tier,
          .seconds = is_second_slice ? second_slice_rank_seconds
                                     : std::max(seconds_, exceeded_slice_seconds_),
          .bytes = bytes_,
          .deadline = deadline_,
          .stop = task_.stop,
          .can_be_rejected = task_.mode != Task::Mode::background};
}

Demand ScheduledTask::retry_in(Tier tier) {
  // Without memory to keep the operands in, the next try reads the body again.
  if (request_ && !waiting_operands_.grow_to(request_->cost().operand_bytes)) request_.reset();
  memory_.shrink_to(0);
  return demand(tier);
}

Demand ScheduledTask::retry_with_longer_slice(Tier tier) {
  const bool was_first = std::exchange(exceeded_slice_seconds_, slice_seconds(tier)) == 0;
  if (tier == Tier::small) return retry_in(was_first ? Tier::small : Tier::medium);
  // The client of a check waits for its answer, and large work may hold every thread for hours.
  // So a check stays in the medium tier, where its slice doubles with each try.
  return retry_in(task_.mode == Task::Mode::check ? Tier::medium : Tier::large);
}

void ScheduledTask::finish(api::Reply reply) {
  request_.reset();
  waiting_operands_.shrink_to(0);
  memory_.shrink_to(reply.body.size() + reply.text.size());
  task_.done(std::move(reply), std::move(memory_));
}

}  // namespace truncres::server
