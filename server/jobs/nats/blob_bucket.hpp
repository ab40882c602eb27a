#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "jobs/job.hpp"
#include "jobs/nats/headroom.hpp"
#include "jobs/nats/stream.hpp"

namespace truncres::jobs::nats {

/// A bucket of blobs of any size, cut into messages. Debian's client library has no object store.
class BlobBucket {
 public:
  BlobBucket(const BrokerConnection& connection, const Stream& chunks, Headroom& headroom)
      : connection_(connection), chunks_(chunks), headroom_(headroom) {}

  /// After StoreOutOfSpace, the first chunks may have been written.
  void write(const std::string& id, const std::string& name, std::string_view bytes) const;
  /// Nothing if a chunk is missing.
  [[nodiscard]] std::optional<std::string> read(const std::string& id, const Blob& blob) const;

  /// Costs as much as reading the blob.
  void erase(const std::string& id, const std::string& name) const;
  void erase_result(const std::string& id, const std::string& attempt) const;
  void erase_all(const Job& job) const;

 private:
  const BrokerConnection& connection_;
  const Stream& chunks_;
  Headroom& headroom_;
};

}  // namespace truncres::jobs::nats
