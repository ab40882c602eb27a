// What is known about a job, apart from the bytes of its request and result.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace truncres::jobs {

using Timestamp = std::chrono::sys_time<std::chrono::milliseconds>;

[[nodiscard]] inline Timestamp now() {
  return std::chrono::time_point_cast<std::chrono::milliseconds>(std::chrono::system_clock::now());
}

enum class JobState { queued, running, succeeded, failed, cancelled };

[[nodiscard]] std::string_view to_string(JobState state);

/// The name and size of a request or result that the store keeps for a job. Its bytes never change.
struct Blob {
  std::string name;
  std::size_t size = 0;

  friend bool operator==(const Blob&, const Blob&) = default;
};

/// The names of the blobs for an attempt's result. Each attempt has its own, so that two attempts
/// at one job cannot mix their bytes.
[[nodiscard]] inline std::string json_blob_name(const std::string& attempt) {
  return attempt + "-json";
}
[[nodiscard]] inline std::string text_blob_name(const std::string& attempt) {
  return attempt + "-text";
}

/// Marks the crash of a child process that computed one job alone, and so is no neighbour's doing.
inline constexpr std::string_view own_crash_suffix = "-child";

struct Job {
  std::string id;
  /// The digest of the API key that made the job; empty on a server without keys.
  std::string owner;
  /// The digest of the owner and the Idempotency-Key; empty without one.
  std::string key;
  /// The digest of operation and body, which a repeat of the key must match; empty without one.
  std::string fingerprint;
  std::string operation;
  /// The api::Request::edition() of the body, by which every worker must read it.
  unsigned edition = 1;
  /// Whether the submission asked for text/plain.
  bool prefers_text = false;
  Blob request;

  JobState state = JobState::queued;
  double progress = 0;
  Timestamp created;
  std::optional<Timestamp> started;
  std::optional<Timestamp> ended;
  std::optional<Timestamp> expires;

  /// How often computing has begun.
  unsigned attempts = 0;
  /// While running, the id of the one attempt that may write to the job; else empty.
  std::string attempt;
  /// The ids of the attempts whose process died, each with own_crash_suffix if that applies.
  std::vector<std::string> crashes;

  /// Once succeeded, the result as JSON and as text.
  Blob json;
  Blob text;
  /// Once failed, the status and the problem document that a direct call would have answered.
  int status = 0;
  std::string problem;

  /// The store changes this with every write. It is not part of the encoded record.
  std::uint64_t revision = 0;

  [[nodiscard]] bool is_live() const {
    return state == JobState::queued || state == JobState::running;
  }
  [[nodiscard]] bool has_expired() const { return expires && *expires <= now(); }

  friend bool operator==(const Job&, const Job&) = default;
};

/// "resultant", or "resultant (edition 2)". A worker that knows no editions takes the latter for an
/// unknown operation, and so fails the job instead of reading it in its own way.
[[nodiscard]] std::string operation_with_edition(const Job& job);

/// The job as every store keeps it. This format is released: see "Stored formats" in docs/jobs.md.
[[nodiscard]] std::string encode(const Job& job);

/// Throws std::runtime_error if `record` is damaged.
[[nodiscard]] Job decode(std::string_view record, std::uint64_t revision);

}  // namespace truncres::jobs
