// One request, answered in this process. Nothing here touches Python.
#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>

#include "api/request.hpp"
#include "body.hpp"

namespace truncres::python {

struct TaskOptions {
  /// Each is cut to what the machine has.
  unsigned threads;
  std::size_t memory_bytes;
};

/// The first wait() does small work itself, within a few milliseconds. Other work gets a thread, so
/// that its caller stays free to obey signals even during a step that cannot be interrupted.
class Task {
 public:
  Task(const api::OperationInfo& operation, Body body, const TaskOptions& options);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task();

  /// The result or the problem as the service would send it, unless it takes longer. It is handed
  /// over once. That of inspect also has Reply::text.
  std::optional<api::Reply> wait(std::chrono::duration<double> longest);

  [[nodiscard]] double progress() const;

  /// Waits a moment for the thread, which ends by itself if it is slower.
  void cancel();

 private:
  struct State;
  std::shared_ptr<State> state_;
  bool has_started_ = false;
};

}  // namespace truncres::python
