#pragma once

#include <cstddef>
#include <optional>
#include <truncres/control.hpp>

#include "api/problem.hpp"
#include "runtime/engine.hpp"
#include "runtime/pool.hpp"

namespace truncres::server {

/// One task on its way through the pool. Its cost is unknown until it has been read, and an
/// estimate may prove low, so it starts in the lightest lane that its body allows and moves up
/// whenever it outgrows its time or its memory. Only the first two lanes cut an attempt short for
/// time, and memory doubles at each retry, so the work done in vain is bounded.
class Attempts final : public Work {
 public:
  /// `waiting_room` pays for operands that wait in the queue.
  Attempts(Task task, const EngineOptions& options, Pool& pool, Budget& waiting_room);

  [[nodiscard]] Demand first_demand() const;

  std::optional<Demand> run(Lane lane, Lease memory) noexcept override;
  void refuse(Refusal why) noexcept override;

 private:
  [[nodiscard]] std::optional<Demand> attempt(Lane lane);
  [[nodiscard]] Control control_for(Lane lane);
  /// Reading and computing have a turn each.
  void begin_turn(Lane lane, Control& control);
  [[nodiscard]] double turn_seconds(Lane lane) const;
  [[nodiscard]] Demand demand(Lane lane) const;
  [[nodiscard]] Demand wait_in(Lane lane);
  [[nodiscard]] Demand wait_for_longer_turn(Lane lane);
  void finish(api::Reply reply);

  Task task_;
  api::Limits limits_;
  const unsigned threads_;
  Pool& pool_;
  const Clock::time_point arrival_ = Clock::now();
  Clock::time_point deadline_ = Clock::time_point::max();

  /// The best guess so far at what the task takes.
  double seconds_;
  std::size_t bytes_ = 0;
  double progress_ = 0;

  Clock::time_point end_of_turn_;
  /// The seconds of the last turn that proved too short, if any did.
  double overrun_ = 0;

  Lease memory_;
  bool memory_refused_ = false;
  Lease waiting_memory_;
  std::optional<api::Request> request_;
};

}  // namespace truncres::server
