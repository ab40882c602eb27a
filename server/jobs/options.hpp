#pragma once

#include <memory>
#include <string>

#include "jobs/ledger.hpp"
#include "jobs/nats/options.hpp"

namespace truncres::jobs {

struct JobOptions {
  /// Empty for truncres under the user's XDG data directory. Unused if there is a queue.
  std::string data_directory;
  nats::BrokerOptions queue;
  Retention retention;
  /// The cap on the running time of a job; 0 for none.
  double timeout_seconds = 24 * 60 * 60;

  [[nodiscard]] bool has_queue() const { return !queue.urls.empty(); }
};

/// Opens the store that `options` name. Throws for a wrong setting or a newer format. If the store
/// is only unavailable, this logs a warning, and the ledger opens the store once it can.
[[nodiscard]] std::unique_ptr<Ledger> open_ledger(const JobOptions& options);

}  // namespace truncres::jobs
