#pragma once

#include <cstddef>
#include <optional>
#include <truncres/control.hpp>

#include "api/problem.hpp"
#include "runtime/engine.hpp"
#include "runtime/scheduler.hpp"

namespace truncres::server {

/// One task on its way through the pool. Its cost is unknown until it has been read, and an
/// estimate may prove low, so it starts in the lightest lane that its body allows and moves up
/// whenever it outgrows its time or its memory. Only the first two lanes cut an attempt short for
/// time, and memory doubles at each retry, so the work done in vain is bounded.
class ScheduledTask final : public Schedulable {
 public:
  /// `waiting_room` pays for operands that wait in the queue.
  ScheduledTask(Task task, const EngineOptions& options, Scheduler& scheduler,
                Budget& operand_memory);

  [[nodiscard]] Demand first_demand() const;

  std::optional<Demand> run(Tier tier, Lease memory) noexcept override;
  void reject(Rejection why) noexcept override;

 private:
  [[nodiscard]] std::optional<Demand> attempt(Tier tier);
  [[nodiscard]] Control control_for(Tier tier);
  /// Reading and computing have a turn each.
  void begin_slice(Tier tier, Control& control);
  [[nodiscard]] double slice_seconds(Tier tier) const;
  [[nodiscard]] Demand demand(Tier tier) const;
  [[nodiscard]] Demand wait_in(Tier tier);
  [[nodiscard]] Demand wait_for_longer_slice(Tier tier);
  void finish(api::Reply reply);

  Task task_;
  api::Limits limits_;
  const unsigned threads_;
  Scheduler& scheduler_;
  const Clock::time_point arrival_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();

  /// The best guess so far at what the task takes.
  double seconds_;
  std::size_t bytes_ = 0;
  double progress_ = 0;

  Clock::time_point end_of_slice_;
  /// The seconds of the last turn that proved too short, if any did.
  double exceeded_slice_seconds_ = 0;

  Lease memory_;
  bool memory_refused_ = false;
  Lease waiting_operands_;
  std::optional<api::Request> request_;
};

}  // namespace truncres::server
