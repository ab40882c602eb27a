#pragma once

#include <optional>
#include <stop_token>

#include "jobs/ledger.hpp"
#include "runtime/engine.hpp"

namespace truncres::jobs {

/// What attempts work with.
struct JobEnvironment {
  Ledger& ledger;
  server::Engine& engine;
  /// The cap on the running time of a job; 0 for none.
  double timeout_seconds;
};

/// Has the engine compute a queued job, keeps its record up to date, and stores the outcome. Sits
/// out any outage of the store. Gives up soon after the job is cancelled or taken over; on `stop`,
/// puts it back in the queue. Returns the job as it was left, if it still exists.
///
/// Whatever it throws, the delivery is not ended and the job may be taken to have crashed.
std::optional<Job> run_attempt(const JobEnvironment& environment, const Job& job,
                               Delivery& delivery, const std::stop_token& stop);

}  // namespace truncres::jobs
