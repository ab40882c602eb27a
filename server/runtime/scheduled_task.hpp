#pragma once

#include <cstddef>
#include <optional>
#include <truncres/control.hpp>

#include "api/problem.hpp"
#include "runtime/engine.hpp"
#include "runtime/scheduler.hpp"

namespace truncres::server {

/// Takes one Task through the scheduler: reads its body, then computes.
///
/// The cost of a task is unknown until its body is read, reading may itself be long, and estimates
/// may be low. So the task starts in the lowest tier that the length of its body allows, and is
/// tried again whenever it runs out of time or memory:
///
///   small, about 2 ms  ->  small, 25 ms  ->  medium, 0.25 s or more  ->  large, up to its timeout
///
/// Once its estimate is known to be long, it goes straight to the large tier. So it does for a long
/// step that cannot be interrupted, as no slice could end that. A task that is denied memory asks
/// for twice as much next time. The work done in vain is therefore bounded.
class ScheduledTask final : public Schedulable {
 public:
  /// While the task waits between two tries, the operands that it has read are leased from
  /// `operand_memory`.
  ScheduledTask(Task task, const EngineOptions& options, Scheduler& scheduler,
                Budget& operand_memory);

  [[nodiscard]] Demand first_demand() const;

  std::optional<Demand> run(Tier tier, Lease memory) noexcept override;
  void reject(Rejection why) noexcept override;

 private:
  [[nodiscard]] std::optional<Demand> read_and_compute(Tier tier);
  /// The demand for a try in which the step may fit, unless the task ends here.
  [[nodiscard]] std::optional<Demand> find_time_for(const api::StepTooLong& step, Tier tier);
  /// Brings the deadline forward to the request's own timeout.
  void keep_to(std::optional<Clock::duration> timeout);
  [[nodiscard]] Control control_for(Tier tier);
  /// A slice is the time that the tier allows. Reading and computing get one each.
  void begin_slice(Tier tier, Control& control);
  [[nodiscard]] double slice_seconds(Tier tier) const;
  [[nodiscard]] Demand demand(Tier tier) const;
  /// Gives back the working memory, and returns the demand for the next try.
  [[nodiscard]] Demand retry_in(Tier tier);
  [[nodiscard]] Demand retry_with_longer_slice(Tier tier);
  void finish(api::Reply reply);

  Task task_;
  api::Limits limits_;
  const unsigned threads_;
  Scheduler& scheduler_;
  const Clock::time_point arrival_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();

  // The best estimates so far.
  double seconds_;
  std::size_t bytes_ = 0;
  /// The most progress reported, which a new try must pass before it reports any.
  double progress_ = 0;

  Clock::time_point end_of_slice_;
  /// The length of the last slice that ran out; 0 if none has.
  double exceeded_slice_seconds_ = 0;

  Lease memory_;
  /// Whether this try was denied memory that other work holds, and that a later try could have.
  bool memory_denied_ = false;
  Lease waiting_operands_;
  std::optional<api::Request> request_;
};

}  // namespace truncres::server
