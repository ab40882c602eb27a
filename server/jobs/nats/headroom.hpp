#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <mutex>

#include "jobs/nats/stream.hpp"

namespace truncres::jobs::nats {

/// Refuses writes before the broker reaches its storage limit. At that limit accepted jobs could
/// not end, and a cluster of nats-server 2.9 loses its quorum until the limit is raised.
/// Safe from many threads.
class Headroom {
 public:
  Headroom(const BrokerConnection& connection, const Stream& records, const Stream& chunks)
      : connection_(connection), records_(records), chunks_(chunks) {}

  /// Asks the broker for the size of both streams, on which the checks below rely. False if a
  /// stream is missing.
  [[nodiscard]] bool measure();
  [[nodiscard]] std::size_t bytes() const { return record_bytes_ + chunk_bytes_; }

  /// Throws StoreOutOfSpace if a new job of `bytes` would fill over five eighths of the broker.
  /// That leaves a quarter for results, so that queued jobs can end one after the other.
  void require_for_job(std::size_t bytes);

  /// Throws StoreOutOfSpace if `bytes` more of blobs would fill over seven eighths of the broker.
  /// The rest is for records, and for chunks that other processes write at the same moment.
  void require_for_blob(std::size_t bytes);

  /// Throws StoreOutOfSpace if the account has a storage limit and `bytes` more come close to it.
  /// When a write crosses that limit, nats-server 2.9 drops the key's old value along with the new
  /// one.
  void require_within_account(std::size_t bytes);

  /// Whether a check has failed in the last few seconds.
  [[nodiscard]] bool has_refused_lately() const;

 private:
  using Clock = std::chrono::steady_clock;

  void require_capacity(std::size_t bytes);
  [[nodiscard]] bool broker_could_hold(std::size_t bytes);
  [[noreturn]] void refuse();

  const BrokerConnection& connection_;
  const Stream& records_;
  const Stream& chunks_;

  std::atomic<std::size_t> record_bytes_ = 0;
  std::atomic<std::size_t> chunk_bytes_ = 0;
  std::atomic<unsigned> replicas_ = 1;
  std::atomic<bool> account_may_have_limit_ = true;
  std::atomic<Clock::time_point> refusal_recent_until_{};

  std::mutex mutex_;
  /// The broker's limit is at least this. Limits can change, so the knowledge expires.
  std::size_t known_capacity_ = 0;
  Clock::time_point known_until_;
  bool broker_has_answered_ = false;
};

}  // namespace truncres::jobs::nats
