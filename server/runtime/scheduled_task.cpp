#include "runtime/scheduled_task.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <tuple>
#include <utility>

#include "api/problem.hpp"
#include "api/small_work.hpp"
#include "runtime/log.hpp"

namespace truncres::server {
namespace {

using Stage = api::Call::Stage;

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

/// How often the thread looks at a stop, at its child's progress, and for threads to lend it.
constexpr std::chrono::milliseconds watching_period{10};
/// A child gets this much unasked, and later more than it asks for, if that is free. So it seldom
/// asks.
constexpr std::size_t first_grant_bytes = 1 << 20;
constexpr std::size_t spare_grant_bytes = 128 << 10;

double seconds_to_read(std::string_view body) {
  return static_cast<double>(body.size()) / slowest_bytes_read_per_second;
}

}  // namespace

ScheduledTask::ScheduledTask(Task task, const TaskEnvironment& environment)
    : task_(std::move(task)),
      environment_(environment),
      limits_(environment.options.limits),
      seconds_(seconds_to_read(task_.body)),
      parking_place_(environment.children.parking_places),
      parked_memory_(environment.parked_memory) {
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
  parking_place_.shrink_to(0);
  parked_memory_.shrink_to(0);
  try {
    Control{.stop = task_.stop, .deadline = deadline_}.checkpoint();
    return std::exchange(is_new_, false) ? start_on_thread(tier) : drive_child(tier);
  } catch (...) {
    return finish(api::to_problem(std::current_exception()).reply());
  }
}

std::optional<Demand> ScheduledTask::start_on_thread(Tier tier) {
  api::Errand small = errand();
  if (task_.mode != Task::Mode::check) small.terms.unasked_seconds = small_seconds;
  const auto allow = [this](std::size_t bytes) { return memory_.grow_to(bytes); };
  api::SmallWork tried =
      api::try_small_work(*task_.operation, small, {.stop = task_.stop, .allow_memory = allow});
  if (tried.reply) return finish(std::move(*tried.reply));
  if (tried.ran_out_of_time) return retry_with_longer_slice(tier);
  if (tried.reading) {
    if (task_.mode == Task::Mode::check) return accept(*tried.reading);
    if (const std::optional<Tier> next = admit(tried.reading->cost, tier)) return retry_in(*next);
  }
  return drive_child(tier);
}

std::optional<Demand> ScheduledTask::drive_child(Tier tier) {
  if (!call_) {
    if (first_grant_bytes <= limits_.memory_bytes) std::ignore = memory_.grow_to(first_grant_bytes);
    call_.emplace(environment_.children.pool, errand(),
                  std::bind_front(&ScheduledTask::grant, this));
  }
  if (run_slice(tier) == Stage::read) {
    if (task_.mode == Task::Mode::check) return accept(call_->reading());
    const bool was_guessed = !is_cost_known_;
    if (const std::optional<Tier> next = admit(call_->reading().cost, tier)) return retry_in(*next);
    // Its place in the queue was a guess until now, so shorter work that waits may be due first.
    if (was_guessed && seconds_ > small_seconds && environment_.scheduler.load().waiting > 0 &&
        park_child()) {
      return retry_in(Tier::large);
    }
    call_->proceed(memory_.bytes());
    return drive_child(tier);
  }
  if (call_->stage() == Stage::working) {
    if (!park_child()) {
      if (std::optional<api::Reply> result = call_->stop()) return finish(std::move(*result));
      drop_child();
    }
    return retry_with_longer_slice(tier);
  }
  if (const std::optional<std::string>& cause = call_->crash()) {
    ++environment_.children.crashes;
    log(Level::error, "a child process died",
        {{"operation", task_.operation->name}, {"cause", *cause}});
    if (task_.crashed) task_.crashed(*cause);
    return finish(call_->take_reply());
  }
  api::Reply reply = call_->take_reply();
  if (reply.status == 200 || !memory_denied_) return finish(std::move(reply));
  return retry_in(tier);
}

Stage ScheduledTask::run_slice(Tier tier) {
  Loan helpers(environment_.scheduler);
  Clock::time_point end_of_slice = after(Clock::now(), slice_seconds(tier));
  for (bool is_first = true; call_->stage() == Stage::working; is_first = false) {
    Control{.stop = task_.stop, .deadline = deadline_}.checkpoint();
    // The start of a new child, and the copying of the body, are not the task's time.
    if (!call_->has_begun()) end_of_slice = after(Clock::now(), slice_seconds(tier));
    if (Clock::now() >= end_of_slice) break;
    if (tier == Tier::large)
      call_->allow_helpers(helpers.renew(is_first || call_->wants_helpers()));
    if (call_->progress() > progress_ && task_.progress) {
      task_.progress(progress_ = call_->progress());
    }
    const auto until = std::min({Clock::now() + watching_period, end_of_slice, deadline_});
    if (call_->advance(until) != Stage::ended) keep_to(call_->timeout());
  }
  return call_->stage();
}

std::optional<Tier> ScheduledTask::admit(const api::Cost& cost, Tier tier) {
  is_cost_known_ = true;
  seconds_ = cost.seconds;
  bytes_ = std::max(bytes_, cost.bytes);
  const bool is_long = seconds_ > small_seconds;
  if ((!is_long || tier == Tier::large) && memory_.grow_to(bytes_)) return std::nullopt;
  return is_long ? Tier::large : Tier::medium;
}

std::optional<Demand> ScheduledTask::accept(const api::Reading& reading) {
  if (task_.read) task_.read(reading);
  return finish({});
}

void ScheduledTask::reject(Rejection why) noexcept {
  const auto problem = [why]() -> api::Problem {
    if (why == Rejection::queue_full) {
      return {queue_full, "every thread is busy and the queue is full; try again later"};
    }
    if (why == Rejection::stopped) {
      return {api::problems::cancelled, "the request was cancelled while it waited"};
    }
    return {api::problems::timeout,
            "the deadline passed while the request waited for a thread or for memory; raise the "
            "timeout, or send it as a job"};
  };
  finish(problem().reply());
}

api::Errand ScheduledTask::errand() const {
  // What is estimated to fit the shortest slice need not be admitted first.
  constexpr double unasked_seconds = first_slice_seconds / first_slice_margin;
  return {.operation = task_.operation->name,
          .body = task_.body,
          .terms = {.limits = limits_,
                    .edition = task_.edition,
                    .format = task_.format,
                    .threads = environment_.options.threads,
                    .granted_bytes = memory_.bytes(),
                    .unasked_seconds = task_.mode == Task::Mode::check ? -1 : unasked_seconds}};
}

std::size_t ScheduledTask::grant(std::size_t bytes) {
  const std::size_t room = limits_.memory_bytes - bytes;
  if (!memory_.grow_to(bytes + std::min(bytes / 8 + spare_grant_bytes, room)) &&
      !memory_.grow_to(bytes)) {
    memory_denied_ = true;
    bytes_ = std::max(bytes_, bytes + std::min(bytes, room));
  }
  return memory_.bytes();
}

void ScheduledTask::keep_to(std::optional<Clock::duration> timeout) {
  if (!timeout || task_.mode != Task::Mode::direct) return;
  deadline_ = std::min(deadline_, after(arrival_, std::chrono::duration<double>(*timeout).count()));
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
  // A child that was refused memory in mid-work would end with that refusal.
  if (call_ && !memory_denied_ && park_child()) {
    call_->pause();
    if (call_->stage() == Stage::working) bytes_ = std::max(bytes_, memory_.bytes());
  } else {
    drop_child();
  }
  memory_.shrink_to(0);
  return demand(memory_denied_ ? std::max(tier, Tier::medium) : tier);
}

Demand ScheduledTask::retry_with_longer_slice(Tier tier) {
  const bool was_first = std::exchange(exceeded_slice_seconds_, slice_seconds(tier)) == 0;
  if (tier == Tier::small) return retry_in(was_first ? Tier::small : Tier::medium);
  // The client of a check waits for its answer, and large work may hold every thread for hours.
  // So a check stays in the medium tier, where its slice doubles with each try.
  return retry_in(task_.mode == Task::Mode::check ? Tier::medium : Tier::large);
}

bool ScheduledTask::park_child() {
  const bool is_read = call_->stage() == Stage::read;
  if (parking_place_.grow_to(1) &&
      parked_memory_.grow_to(is_read ? call_->reading().cost.operand_bytes : memory_.bytes())) {
    return true;
  }
  parking_place_.shrink_to(0);
  return false;
}

void ScheduledTask::drop_child() {
  if (!call_) return;
  call_.reset();
  parking_place_.shrink_to(0);
  parked_memory_.shrink_to(0);
  environment_.children.pool.warm();
}

std::nullopt_t ScheduledTask::finish(api::Reply reply) {
  drop_child();
  memory_.shrink_to(reply.body.size() + reply.text.size());
  task_.done(std::move(reply), std::move(memory_));
  return std::nullopt;
}

}  // namespace truncres::server
