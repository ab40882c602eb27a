#pragma once

#include <memory>

#include "jobs/nats/options.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs::nats {

/// The store in a JetStream broker or cluster, whose streams are created if need be. A write has
/// reached a majority of the replicas when it returns. Any process is delivered any job.
/// Throws StoreUnavailable, or StoreUnusable for a newer format or a wrong setting.
[[nodiscard]] std::unique_ptr<JobStore> open_store(const BrokerOptions& options);

}  // namespace truncres::jobs::nats
