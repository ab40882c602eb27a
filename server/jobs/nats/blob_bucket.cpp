#include "jobs/nats/blob_bucket.hpp"

#include <algorithm>
#include <vector>

namespace truncres::jobs::nats {
namespace {

/// Far below the usual limit on a message, so that small messages never wait long behind a chunk.
constexpr std::size_t largest_chunk = std::size_t{256} << 10;

std::string chunk_key(const std::string& id, const std::string& name, std::size_t start) {
  return id + '.' + name + '.' + std::to_string(start);
}

}  // namespace

void BlobBucket::write(const std::string& id, const std::string& name,
                       std::string_view bytes) const {
  // A chunk takes at most half a message, because the broker's replies carry it in base 64.
  const std::size_t size = std::min(largest_chunk, connection_.max_payload() / 2);
  for (std::size_t start = 0; start < bytes.size(); start += size) {
    // Other processes write too, so the room is checked again and again.
    headroom_.require_for_blob(bytes.size() - start);
    chunks_.put(chunk_key(id, name, start), bytes.substr(start, size));
  }
}

std::optional<std::string> BlobBucket::read(const std::string& id, const Blob& blob) const {
  std::string bytes;
  bytes.reserve(blob.size);
  while (bytes.size() < blob.size) {
    const std::optional<StreamEntry> chunk = chunks_.get(chunk_key(id, blob.name, bytes.size()));
    if (!chunk) return std::nullopt;
    bytes += chunk->value;
  }
  return bytes;
}

void BlobBucket::erase(const std::string& id, const std::string& name) const {
  std::vector<std::uint64_t> revisions;
  for (std::size_t start = 0; const auto chunk = chunks_.get(chunk_key(id, name, start));) {
    revisions.push_back(chunk->revision);
    start += chunk->value.size();
  }
  // Erasing the last chunk first lets a later call find, from offset 0, what an interruption left.
  for (; !revisions.empty(); revisions.pop_back()) chunks_.erase(revisions.back());
}

void BlobBucket::erase_result(const std::string& id, const std::string& attempt) const {
  erase(id, json_blob_name(attempt));
  erase(id, text_blob_name(attempt));
}

void BlobBucket::erase_all(const Job& job) const {
  for (const Blob& blob : {job.request, job.json, job.text}) {
    if (!blob.name.empty()) erase(job.id, blob.name);
  }
  // Only an attempt that did not succeed leaves blobs that the record does not name.
  if (job.attempts == (job.state == JobState::succeeded ? 1 : 0)) return;
  const std::string any_chunk = job.id + ".>";
  for (auto stray = chunks_.get(any_chunk); stray && chunks_.erase(stray->revision);) {
    stray = chunks_.get(any_chunk);
  }
}

}  // namespace truncres::jobs::nats
