#pragma once

#include <cstddef>
#include <optional>

#include "api/call.hpp"
#include "runtime/engine.hpp"
#include "runtime/scheduler.hpp"

namespace truncres::server {

/// Takes one Task through the scheduler: reads its body, then computes. Small work is done on the
/// scheduler's thread. For all else that thread drives a child process.
///
/// The cost of a task is unknown until its body is read, reading may itself be long, and estimates
/// may be low. So the task starts in the lowest tier that the length of its body allows, and queues
/// again whenever it runs out of time or memory:
///
///   small, about 2 ms  ->  small, 25 ms  ->  medium, 0.25 s or more  ->  large, up to its timeout
///
/// Once its estimate is known to be long, it goes straight to the large tier. While it waits, its
/// child is paused if there is room for that; otherwise the work begins again. A task that is
/// denied memory asks for twice as much next time. The work done in vain is therefore bounded.
class ScheduledTask final : public Schedulable {
 public:
  ScheduledTask(Task task, const TaskEnvironment& environment);

  [[nodiscard]] Demand first_demand() const;

  std::optional<Demand> run(Tier tier, Lease memory) noexcept override;
  void reject(Rejection why) noexcept override;

 private:
  [[nodiscard]] std::optional<Demand> start_on_thread(Tier tier);
  [[nodiscard]] std::optional<Demand> drive_child(Tier tier);
  /// Returns when the child has come to another stage, or when its slice is over.
  api::Call::Stage run_slice(Tier tier);
  /// Notes the cost, and returns the tier to wait in unless the
  /// computation can start at once.
  [[nodiscard]] std::optional<Tier> admit(const api::Cost& cost, Tier tier);
  /// Ends a check.
  [[nodiscard]] std::optional<Demand> accept(const api::Reading& reading);

  [[nodiscard]] api::Errand errand() const;
  /// As api::Call::Grant.
  std::size_t grant(std::size_t bytes);
  /// Brings the deadline forward to the request's own timeout.
  void keep_to(std::optional<Clock::duration> timeout);

  /// A slice is the time that the tier allows. Reading and computing get one each.
  [[nodiscard]] double slice_seconds(Tier tier) const;
  [[nodiscard]] Demand demand(Tier tier) const;
  /// Gives back the working memory, and returns the demand for the next try.
  [[nodiscard]] Demand retry_in(Tier tier);
  [[nodiscard]] Demand retry_with_longer_slice(Tier tier);
  /// Whether there is room for the child to wait with what it holds.
  [[nodiscard]] bool park_child();
  void drop_child();
  std::nullopt_t finish(api::Reply reply);

  Task task_;
  const TaskEnvironment& environment_;
  api::Limits limits_;
  const Clock::time_point arrival_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();
  bool is_new_ = true;

  // The best estimates so far.
  bool is_cost_known_ = false;
  double seconds_;
  std::size_t bytes_ = 0;
  /// The most progress reported, which a new try must pass before it reports any.
  double progress_ = 0;
  /// The length of the last slice that ran out; 0 if none has.
  double exceeded_slice_seconds_ = 0;

  Lease memory_;
  /// Whether this try was denied memory that other work holds, and that a later try could have.
  bool memory_denied_ = false;

  // What a child holds while the task waits.
  Lease parking_place_;
  Lease parked_memory_;
  std::optional<api::Call> call_;
};

}  // namespace truncres::server
