#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "jobs/job.hpp"
#include "jobs/nats/stream.hpp"

namespace truncres::jobs::nats {

/// A bucket of blobs of any size, cut into messages. Debian's client library has no object store.
class Blobs {
 public:
  Blobs(const Connection& connection, const std::string& bucket)
      : connection_(connection), chunks_(connection, Stream::Kind::bucket, bucket) {}

  [[nodiscard]] const Stream& stream() const { return chunks_; }

  void write(const std::string& id, const std::string& name, std::string_view bytes) const;
  /// Nothing if a chunk is missing.
  [[nodiscard]] std::optional<std::string> read(const std::string& id, const Blob& blob) const;

  /// Costs as much as reading the blob.
  void erase(const std::string& id, const std::string& name) const;
  void erase_all(const Job& job) const;

 private:
  const Connection& connection_;
  Stream chunks_;
};

}  // namespace truncres::jobs::nats
