#include "task.hpp"

#include <algorithm>
#include <utility>

#include "api/problem.hpp"

namespace truncres::python {
namespace {

using Stage = api::Call::Stage;

/// A call has this much without asking, which is enough for a small one.
constexpr std::size_t unasked_bytes = 1 << 20;

}  // namespace

Task::Task(std::string operation, Body body, const TaskOptions& options)
    : operation_(std::move(operation)), body_(std::move(body)), options_(options) {}

std::optional<api::Reply> Task::wait(std::chrono::duration<double> longest) {
  const auto until =
      api::Call::Clock::now() + std::chrono::ceil<std::chrono::microseconds>(longest);
  std::optional<api::Reply> reply;
  try {
    if (!call_) call_.emplace(host_.children(), errand(), std::bind_front(&Task::grant, this));
    if (call_->stage() != Stage::ended) {
      call_->allow_helpers(std::min(options_.threads, allowance_.threads) - 1);
    }
    while (call_->advance(until) == Stage::read) call_->proceed(grant(call_->reading().cost.bytes));
    if (call_->stage() == Stage::working) {
      progress_ = std::max(progress_, call_->progress());
      return std::nullopt;
    }
    reply = call_->take_reply();
  } catch (const std::exception&) {
    reply = api::to_problem(std::current_exception()).reply();
  }
  cancel();
  return reply;
}

void Task::cancel() {
  call_.reset();
  body_ = {};
  host_.give_back_memory(std::exchange(held_bytes_, 0));
}

api::Errand Task::errand() const {
  const std::size_t limit = std::min(allowance_.memory_bytes, options_.memory_bytes);
  return {.operation = operation_,
          .body = body_.json,
          .terms = {.work = options_.work,
                    .limits = {.body_bytes = SIZE_MAX,
                               .expansion_bytes = allowance_.memory_bytes,
                               .memory_bytes = limit},
                    .format = operation_ == "inspect" ? api::Format::both : api::Format::json,
                    .threads = std::min(options_.threads, allowance_.threads),
                    .granted_bytes = std::min(unasked_bytes, limit)},
          .p_rows = body_.p,
          .q_rows = body_.q};
}

std::size_t Task::grant(std::size_t bytes) {
  if (bytes > held_bytes_ && host_.take_memory(bytes - held_bytes_, allowance_.memory_bytes)) {
    held_bytes_ = bytes;
  }
  return held_bytes_;
}

}  // namespace truncres::python
