#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "jobs/job.hpp"
#include "jobs/nats/broker_connection.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs::nats {

struct StreamEntry {
  std::string key;
  std::string value;
  /// Its sequence number in the stream, so later writes have greater ones.
  std::uint64_t revision = 0;
  Timestamp written;
};

struct StreamState {
  std::size_t bytes = 0;
  std::uint64_t latest_revision = 0;
  unsigned replicas = 1;
};

[[nodiscard]] inline StoreOutOfSpace broker_is_full() {
  return StoreOutOfSpace("the broker's storage is full");
}

enum class StreamKind {
  /// Laid out as JetStream's key-value buckets are, so that its tools can show it.
  bucket,
  /// An entry stays until a consumer acknowledges it.
  work_queue,
};

/// A replicated stream on disk, seen as a map from keys to their latest values. Members throw
/// StoreUnavailable. The key-value calls of nats.c are not used, because they may read from a stale
/// replica, and they purge deleted keys (see erase()).
class Stream {
 public:
  Stream(const BrokerConnection& connection, StreamKind kind, const std::string& name);

  [[nodiscard]] const std::string& name() const { return name_; }

  /// Creates the stream unless it exists. See BrokerOptions::replicas.
  void create(unsigned replicas) const;

  /// Reads from the leader. A key with wildcards finds the latest match, by a scan of all keys.
  [[nodiscard]] std::optional<StreamEntry> get(const std::string& key) const;

  /// The first entry written after `revision`. It may come from a replica that lags.
  [[nodiscard]] std::optional<StreamEntry> first_after(std::uint64_t revision) const;

  void put(const std::string& key, std::string_view value) const;

  /// Writes only if the key's entry has `revision`, or if that is 0 and there is none.
  [[nodiscard]] bool put_if(const std::string& key, std::string_view value,
                            std::uint64_t revision) const;

  /// Erases the entry that has `revision`, and returns whether it was still there. There is no
  /// purge by subject here on purpose: a replica of nats-server 2.9.10 replays one after a restart
  /// as a purge of all keys.
  bool erase(std::uint64_t revision) const;

  /// Nothing if the stream does not exist.
  [[nodiscard]] std::optional<StreamState> state() const;

  /// Whether the broker's storage limits would let this stream reserve `bytes`, or nothing if it
  /// does not answer. Nothing changes. `other` is any other stream that exists.
  [[nodiscard]] std::optional<bool> could_reserve(std::size_t bytes, unsigned replicas,
                                                  const Stream& other) const;

 private:
  /// The result points into this object.
  [[nodiscard]] jsStreamConfig configuration(unsigned replicas) const;
  void add(unsigned replicas) const;
  [[nodiscard]] StreamEntry to_entry(natsMsg* message) const;
  /// False if an expectation in `options` does not hold.
  bool publish(const std::string& key, std::string_view value, jsPubOptions options) const;

  const BrokerConnection& connection_;
  StreamKind kind_;
  std::string name_;
  std::string subject_prefix_;
  std::string all_keys_ = subject_prefix_ + '>';
};

}  // namespace truncres::jobs::nats
