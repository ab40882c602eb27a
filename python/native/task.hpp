#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "api/call.hpp"
#include "body.hpp"
#include "host.hpp"

namespace truncres::python {

struct TaskOptions {
  /// Each is cut to what the machine has.
  unsigned threads = 1;
  std::size_t memory_bytes = SIZE_MAX;
  api::ErrandTerms::Work work = api::ErrandTerms::Work::request;
};

/// One request, answered by a child process. Only the constructor needs the interpreter lock.
class Task {
 public:
  Task(std::string operation, Body body, const TaskOptions& options);
  Task(const Task&) = delete;
  Task& operator=(const Task&) = delete;
  ~Task() { cancel(); }

  /// The result or the problem as the service would send it, unless it takes longer. It is handed
  /// over once. That of inspect also has Reply::text.
  std::optional<api::Reply> wait(std::chrono::duration<double> longest);

  [[nodiscard]] double progress() const { return progress_; }

  /// Stops the work, within 50 ms.
  void cancel();

 private:
  [[nodiscard]] api::Errand errand() const;
  /// As api::Call::Grant.
  std::size_t grant(std::size_t bytes);

  const std::string operation_;
  Body body_;
  const TaskOptions options_;
  Host& host_ = Host::current();
  const Host::Allowance allowance_ = host_.allowance();
  std::size_t held_bytes_ = 0;
  double progress_ = 0;
  std::optional<api::Call> call_;
};

}  // namespace truncres::python
