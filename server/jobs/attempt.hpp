#pragma once

#include <optional>
#include <stop_token>

#include "jobs/ledger.hpp"
#include "runtime/engine.hpp"

namespace truncres::jobs {

/// What all the attempts of a process share.
struct JobEnvironment {
  Ledger& ledger;
  server::Engine& engine;
  /// The cap on the running time of a job; 0 for none.
  double timeout_seconds;
};

/// Computes a queued job on the engine, records its progress, and stores its result. Waits for the
/// end of any outage of the store. Gives up soon after the job is cancelled or another worker takes
/// it over. On `stop`, puts the job back in the queue. Returns the job, if it still exists.
///
/// If this throws, `delivery` is left open, and the attempt may be counted as a crash.
std::optional<Job> run_attempt(const JobEnvironment& environment, const Job& job,
                               Delivery& delivery, const std::stop_token& stop);

}  // namespace truncres::jobs
