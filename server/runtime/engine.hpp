// Takes requests from bytes to replies on a fixed number of threads, and the child processes that
// they drive, within a memory budget. Direct calls and stored jobs share one engine; it knows
// nothing of HTTP.
#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "api/child_pool.hpp"
#include "api/errand.hpp"
#include "runtime/body_memory.hpp"
#include "runtime/budget.hpp"
#include "runtime/scheduler.hpp"

namespace truncres::server {

struct EngineOptions {
  /// The total for computing; 0 follows the CPU limit.
  unsigned threads = 0;
  /// For bodies, working memory and replies together; 0 follows the memory limit.
  std::size_t memory_bytes = 0;
  /// How many tasks may wait for a thread. Small tasks do not count, and are never refused.
  std::size_t queue_length = 256;
  /// The engine sets memory_bytes, and lowers body_bytes to what the budget can hold.
  api::Limits limits{.timeout_seconds = 300};
  /// By default the running program, even if an upgrade has replaced its file.
  std::string child_program = api::own_program;
};

/// One request to compute, and the callbacks that follow it.
struct Task {
  enum class Mode {
    /// A client is waiting: a full queue refuses the task, and waiting counts against the timeout.
    direct,
    /// As direct, but the request is only read. If it is valid, the reply is an empty 200.
    check,
    /// Never refused for a full queue, and only running counts against the timeout.
    background,
  };

  const api::OperationInfo* operation = nullptr;
  /// Must stay valid until `done` is called.
  std::string_view body{};
  unsigned edition = api::latest_edition;
  api::Format format = api::Format::json;
  Mode mode = Mode::direct;
  /// Replaces Limits::timeout_seconds as the cap on the request's timeout; 0 for no cap. The
  /// engine's own limit still holds for a task whose client is waiting.
  std::optional<double> timeout_cap{};
  /// A stop ends the task, waiting or running, with problems::cancelled.
  std::stop_token stop{};

  /// Optional. Called on a computing thread when a check has read the whole request.
  std::function<void(const api::Reading&)> read{};
  /// Optional. Called with the cause, just before `done`, if the task's child process has died.
  std::function<void(const std::string&)> crashed{};
  /// Optional. Called on a computing thread with the fraction done, which never falls.
  std::function<void(double)> progress{};
  /// Called exactly once, with a result or a problem and the lease on its memory: on a computing
  /// thread, or inside submit for a full queue. It must not throw, and should not block.
  std::function<void(api::Reply, Lease)> done{};
};

/// The child processes of an engine. There is at most one for each thread, and as many again that
/// are paused while their tasks wait.
struct Children {
  explicit Children(const EngineOptions& options);

  api::ChildPool pool;
  /// Counts paused children instead of bytes.
  Budget parking_places;
  /// How many have died of anything but a lack of memory or their parent's wish.
  std::atomic<std::size_t> crashes = 0;
};

/// What all the tasks of an engine share.
struct TaskEnvironment {
  const EngineOptions& options;
  Scheduler& scheduler;
  Children& children;
  /// For what paused children hold.
  Budget& parked_memory;
};

class Engine {
 public:
  /// Starts the threads. Throws std::invalid_argument for options that cannot work.
  explicit Engine(const EngineOptions& options);

  /// Never blocks. Every task must be done, and every lease gone, before the engine is destroyed.
  void submit(Task task);

  /// The options in force, with the defaults resolved.
  [[nodiscard]] const EngineOptions& options() const noexcept { return options_; }
  /// The share of memory for request bodies, from their first byte until their task is done.
  /// A body whose length is known and whose bytes are at hand is leased from it directly.
  [[nodiscard]] Budget& bodies() noexcept { return body_memory_.share(); }
  /// The same share, for bodies that arrive piece by piece.
  [[nodiscard]] BodyMemory& body_memory() noexcept { return body_memory_; }
  [[nodiscard]] SchedulerLoad load() const { return scheduler_.load(); }
  [[nodiscard]] std::size_t child_crashes() const noexcept { return children_.crashes; }

 private:
  EngineOptions options_;
  BodyMemory body_memory_;
  Children children_;
  Scheduler scheduler_;
  const TaskEnvironment environment_{options_, scheduler_, children_, body_memory_.share()};
};

}  // namespace truncres::server
