#include "runtime/attempts.hpp"

#include <algorithm>
#include <exception>
#include <limits>
#include <utility>

namespace truncres::server {
namespace {

constexpr api::ProblemKind queue_full{503, "queue-full", "The queue is full"};

constexpr std::size_t small_body_bytes = 256 << 10;
constexpr double small_seconds = 0.005;
constexpr double slowest_bytes_read_per_second = 25e6;

// How long an attempt may last in the lanes that bound it. The first turn is hardly more than a
// glance, so that a burst of short texts with long expansions does not hold up the small lane.
constexpr double first_turn_seconds = 0.002;
constexpr double first_turn_margin = 4;
constexpr double second_turn_seconds = 0.025;
constexpr double brief_turn_seconds = 0.25;
/// A second turn queues as if it were this long, behind the newcomers.
constexpr double second_turn_rank_seconds = 1;

double seconds_to_read(std::string_view body) {
  return static_cast<double>(body.size()) / slowest_bytes_read_per_second;
}

}  // namespace

Attempts::Attempts(Task task, const EngineOptions& options, Pool& pool, Budget& waiting_room)
    : task_(std::move(task)),
      limits_(options.limits),
      threads_(options.threads),
      pool_(pool),
      seconds_(seconds_to_read(task_.body)),
      waiting_memory_(waiting_room) {
  limits_.timeout_seconds = task_.timeout_cap.value_or(limits_.timeout_seconds);
  if (task_.mode != Task::Mode::background && limits_.timeout_seconds > 0) {
    deadline_ = after(arrival_, limits_.timeout_seconds);
  }
}

Demand Attempts::first_demand() const {
  return demand(task_.body.size() <= small_body_bytes ? Lane::small : Lane::brief);
}

std::optional<Demand> Attempts::run(Lane lane, Lease memory) noexcept {
  memory_ = std::move(memory);
  memory_refused_ = false;
  try {
    return attempt(lane);
  } catch (...) {
    const api::Problem problem = api::to_problem(std::current_exception());
    if (memory_refused_) return wait_in(lane == Lane::large ? Lane::large : Lane::brief);
    if (problem.kind().name == api::problems::timeout.name && end_of_turn_ < deadline_ &&
        end_of_turn_ <= Clock::now()) {
      return wait_for_longer_turn(lane);
    }
    finish(problem.reply());
    return std::nullopt;
  }
}

std::optional<Demand> Attempts::attempt(Lane lane) {
  Control control = control_for(lane);
  begin_turn(lane, control);
  if (!request_) request_.emplace(*task_.operation, task_.body, limits_, control);
  if (task_.mode == Task::Mode::check) {
    finish({});
    return std::nullopt;
  }
  if (const auto timeout = request_->timeout(); timeout && task_.mode == Task::Mode::direct) {
    deadline_ = after(arrival_, std::chrono::duration<double>(*timeout).count());
  }
  seconds_ = request_->cost().seconds;
  bytes_ = std::max(bytes_, request_->cost().bytes);
  const bool is_long = seconds_ > small_seconds;
  if ((is_long && lane != Lane::large) || !memory_.grow_to(bytes_)) {
    return wait_in(is_long ? Lane::large : Lane::brief);
  }
  waiting_memory_.shrink_to(0);

  if (task_.started) std::exchange(task_.started, nullptr)();
  begin_turn(lane, control);
  finish(request_->run(task_.format, control));
  return std::nullopt;
}

void Attempts::refuse(Refusal why) noexcept {
  switch (why) {
    case Refusal::queue_full:
      return finish(
          api::Problem(queue_full, "every thread is busy and the queue is full; try again later")
              .reply());
    case Refusal::stopped:
      return finish(
          api::Problem(api::problems::cancelled, "the request was cancelled while it waited")
              .reply());
    case Refusal::expired:
      return finish(api::Problem(api::problems::timeout,
                                 "the deadline passed while the request waited for a thread or for "
                                 "memory; raise the timeout, or send it as a job")
                        .reply());
  }
}

Control Attempts::control_for(Lane lane) {
  Control control{.stop = task_.stop, .threads = threads_};
  control.borrow_thread = [this, lane](std::function<void()> help) {
    return lane == Lane::large && pool_.lend(std::move(help));
  };
  control.allow_memory = [this](std::size_t bytes) {
    if (memory_.grow_to(bytes)) return true;
    if (bytes <= limits_.memory_bytes) {
      memory_refused_ = true;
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

void Attempts::begin_turn(Lane lane, Control& control) {
  end_of_turn_ = after(Clock::now(), turn_seconds(lane));
  control.deadline = std::min(deadline_, end_of_turn_);
  control.checkpoint();
}

double Attempts::turn_seconds(Lane lane) const {
  if (lane == Lane::large) return std::numeric_limits<double>::infinity();
  if (lane == Lane::brief) return brief_turn_seconds + seconds_to_read(task_.body) + 2 * overrun_;
  if (overrun_ > 0) return second_turn_seconds;
  return std::min(first_turn_seconds + first_turn_margin * seconds_, second_turn_seconds);
}

Demand Attempts::demand(Lane lane) const {
  const bool is_second_turn = lane == Lane::small && overrun_ > 0;
  return {.lane = lane,
          .seconds = is_second_turn ? second_turn_rank_seconds : std::max(seconds_, overrun_),
          .bytes = bytes_,
          .deadline = deadline_,
          .stop = task_.stop,
          .refusable = task_.mode != Task::Mode::background};
}

Demand Attempts::wait_in(Lane lane) {
  // Operands that find no room to wait in are read again when their turn comes.
  if (request_ && !waiting_memory_.grow_to(request_->cost().operand_bytes)) request_.reset();
  memory_.shrink_to(0);
  return demand(lane);
}

Demand Attempts::wait_for_longer_turn(Lane lane) {
  const bool was_first = std::exchange(overrun_, turn_seconds(lane)) == 0;
  if (lane == Lane::small) return wait_in(was_first ? Lane::small : Lane::brief);
  // A check never joins the large work: its client would wait for jobs that may run for hours.
  return wait_in(task_.mode == Task::Mode::check ? Lane::brief : Lane::large);
}

void Attempts::finish(api::Reply reply) {
  request_.reset();
  waiting_memory_.shrink_to(0);
  memory_.shrink_to(reply.body.size() + reply.text.size());
  task_.done(std::move(reply), std::move(memory_));
}

}  // namespace truncres::server
