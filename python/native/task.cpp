#include "task.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <new>
#include <optional>
#include <stop_token>
#include <system_error>
#include <thread>
#include <utility>

#include "api/problem.hpp"
#include "api/resources.hpp"
#include "memory.hpp"

namespace truncres::python {
namespace {

using std::chrono::milliseconds;
using std::chrono::steady_clock;

/// What counts as small work. It is begun again on a thread if it turns out to be larger.
constexpr std::size_t small_body_bytes = 256 << 10;
constexpr milliseconds small_reading{2};
constexpr double small_estimated_seconds = 0.002;
constexpr milliseconds small_computation{20};
/// Even small work can exhaust a limited address space, but asking for that limit takes time.
constexpr std::size_t unasked_bytes = 128 << 10;
/// These keep the steps short that cannot be interrupted.
constexpr api::Limits small_limits{.prime_bits = 3072, .number_bits = 1 << 17};

constexpr milliseconds time_to_stop{20};

}  // namespace

struct Task::State {
  State(const api::OperationInfo& asked, Body content, const TaskOptions& given)
      : operation(asked), body(std::move(content)), options(given) {}

  [[nodiscard]] bool inspects() const { return operation.computation == nullptr; }

  [[nodiscard]] api::Request read(api::Limits limits, std::size_t memory_bytes,
                                  const Control& control) const {
    limits.memory_bytes = std::min(memory_bytes, options.memory_bytes);
    return {operation, body.json, limits, control, api::latest_edition, {body.p, body.q}};
  }

  /// Nothing unless the work is small, or is refused for a reason other than its size.
  [[nodiscard]] std::optional<api::Reply> answer_if_small() const {
    // What inspect says depends on the limits.
    if (body.bytes > small_body_bytes || inspects()) return {};
    Control control{.deadline = steady_clock::now() + small_reading};
    control.allow_memory = [](std::size_t level) {
      return level <= unasked_bytes || !api::address_space_limit();
    };
    try {
      const api::Request request = read(small_limits, small_bytes, control);
      if (request.cost().seconds > small_estimated_seconds) return {};
      control.deadline += small_computation;
      return request.run(api::Format::json, control);
    } catch (const DeadlineExceeded&) {
      return {};
    } catch (const std::exception&) {
      const api::Problem problem = api::to_problem(std::current_exception());
      if (problem.kind().name == api::problems::limit_exceeded.name) return {};
      return problem.reply();
    }
  }

  [[nodiscard]] api::Reply answer() {
    try {
      Control control{.stop = stop.get_token(),
                      .threads = std::min(options.threads, api::available_cpus())};
      MemoryShare memory(control.threads);
      control.allow_memory = [&](std::size_t level) { return memory.grow_to(level); };
      const api::Request request = read({.body_bytes = SIZE_MAX, .expansion_bytes = memory.limit()},
                                        memory.limit(), control);
      body = {};
      control.progress = [&](double done) { progress = done; };
      return request.run(inspects() ? api::Format::both : api::Format::json, control);
    } catch (const std::exception&) {
      return api::to_problem(std::current_exception()).reply();
    }
  }

  void finish(api::Reply answered) {
    const std::lock_guard lock(mutex);
    reply = std::move(answered);
    finished.notify_all();
  }

  const api::OperationInfo& operation;
  Body body;
  const TaskOptions options;
  std::stop_source stop;
  std::atomic<double> progress = 0;
  std::mutex mutex;
  std::condition_variable finished;
  std::optional<api::Reply> reply;
};

Task::Task(const api::OperationInfo& operation, Body body, const TaskOptions& options)
    : state_(std::make_shared<State>(operation, std::move(body), options)) {}

Task::~Task() { state_->stop.request_stop(); }

std::optional<api::Reply> Task::wait(std::chrono::duration<double> longest) {
  if (!std::exchange(has_started_, true)) {
    if (auto reply = state_->answer_if_small()) return reply;
    keep_to_one_heap_if_limited();
    try {
      std::thread([state = state_] { state->finish(state->answer()); }).detach();
    } catch (const std::system_error&) {
      throw std::bad_alloc();  // There is no room for its stack.
    }
  }
  std::unique_lock lock(state_->mutex);
  state_->finished.wait_for(lock, longest, [&] { return state_->reply.has_value(); });
  return std::move(state_->reply);
}

double Task::progress() const { return state_->progress; }

void Task::cancel() {
  state_->stop.request_stop();
  std::unique_lock lock(state_->mutex);
  state_->finished.wait_for(lock, time_to_stop, [&] { return state_->reply.has_value(); });
}

}  // namespace truncres::python
