// Where jobs are kept. A store has records that change by compare-and-swap, the blobs that those
// name, and a queue that delivers each live job to one holder at a time. It leaves the rules of a
// job's life to the Ledger. Every member blocks, and is safe to call from many threads and
// processes at once.
#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>

#include "jobs/job.hpp"

namespace truncres::jobs {

/// The store cannot be reached or written for now. Any member may throw it, and the write that
/// failed may have taken effect all the same.
class StoreUnavailable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The disk or the broker has no room for a write.
class StoreOutOfSpace : public StoreUnavailable {
 public:
  using StoreUnavailable::StoreUnavailable;
};

/// The store cannot be used until the operator acts: its format is newer, or a setting is wrong.
class StoreUnusable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The refusal of the store at `place`, whose format has the version `found`.
[[nodiscard]] inline StoreUnusable newer_format(const std::string& place, const std::string& found,
                                                int known) {
  return StoreUnusable("the job store " + place + " has format version " + found +
                       ", which is newer than version " + std::to_string(known) +
                       " of this release; upgrade truncres or choose another store");
}

/// The right to compute one job, which must not outlive its store. If its holder dies, or destroys
/// it without calling a member below, the job is delivered again after a while. After an outage,
/// two holders may have the same job.
class Delivery {
 public:
  virtual ~Delivery() = default;

  [[nodiscard]] virtual const std::string& id() const = 0;
  /// Takes the job, which has ended, out of the queue.
  virtual void acknowledge() = 0;
  /// Offers the job, which is still live, to the next worker at once.
  virtual void requeue() = 0;
};

class JobStore {
 public:
  virtual ~JobStore() = default;

  /// Stores and queues `job` durably, and returns it. If another job has the same non-empty
  /// idempotency key, returns that one instead.
  virtual Job add(const Job& job, std::string_view request) = 0;

  [[nodiscard]] virtual std::optional<Job> find(const std::string& id) = 0;

  /// The job that has this key. A live one is in the queue on return, even if its add() was
  /// interrupted.
  [[nodiscard]] virtual std::optional<Job> find_by_key(const std::string& key) = 0;

  /// Stores `job` if its revision is still the current one. Ending a job drops its request.
  [[nodiscard]] virtual bool replace(const Job& job) = 0;

  /// Removes an ended job with its key and its blobs, if it is still there. Removing, cancelling
  /// and sweeping work in a full store too.
  virtual void remove(const Job& job) = 0;

  /// Keeps an attempt's blob while the attempt runs, and afterwards if the job's record names it.
  /// Repeating a write is harmless.
  virtual void write(const std::string& id, const std::string& name, std::string_view bytes) = 0;

  /// Nothing if the blob is gone.
  [[nodiscard]] virtual std::optional<std::string> read(const std::string& id,
                                                        const Blob& blob) = 0;

  /// The oldest queued job that nobody holds, or null if none turns up within `timeout`.
  /// One thread at a time.
  [[nodiscard]] virtual std::unique_ptr<Delivery> next(std::chrono::milliseconds timeout) = 0;

  /// Removes the jobs that have expired, until none is left or `stop`. One thread at a time.
  virtual void sweep(const std::stop_token& stop) = 0;

  /// Throws StoreUnavailable unless a small new job would fit, as of the last sweep() and bytes().
  virtual void check_room() = 0;

  /// The size of everything kept, in constant time.
  [[nodiscard]] virtual std::size_t bytes() = 0;
};

}  // namespace truncres::jobs
