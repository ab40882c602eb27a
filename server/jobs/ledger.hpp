// The life of a job, written once for every store.
//
//     queued <-> running -> succeeded | failed          queued | running -> cancelled
//
// Each step is one compare-and-swap on the job's record, so a job ends exactly once however many
// processes race for it. Members block, are safe from many threads, and throw as the store does.
// The steps of an attempt may be repeated after StoreUnavailable.
#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "api/reply.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs {

struct Retention {
  /// How long a job is kept once it has ended.
  double seconds = 24 * 60 * 60;
  /// The limit on the size of the store. New jobs may fill three quarters and one result may take a
  /// quarter, so that every accepted job can end once earlier results are gone.
  std::size_t bytes = std::size_t{4} << 30;
};

struct Submission {
  std::string_view operation;
  std::string_view body;
  bool prefers_text = false;
  std::string_view owner{};
  std::optional<std::string_view> idempotency_key{};
  unsigned edition = 1;
};

class Ledger {
 public:
  /// A job fails once this many processes have died while running it.
  static constexpr std::size_t max_crashes = 3;

  /// `open` is called at the first use of the store, and at every later one until it succeeds.
  Ledger(std::function<std::unique_ptr<JobStore>()> open, Retention retention);

  [[nodiscard]] JobStore& store();
  [[nodiscard]] const Retention& retention() const { return retention_; }

  // These four serve clients, for whom a job does not exist if it has expired or has another
  // owner.

  /// The job that has the submission's idempotency key. Throws api::Problem if that job was made
  /// by another request.
  [[nodiscard]] std::optional<Job> find_repeated(const Submission& submission);
  /// The same, or else a new job. Also throws api::Problem if the store is full.
  Job submit(const Submission& submission);
  [[nodiscard]] std::optional<Job> find(const std::string& id, std::string_view owner);
  /// Returns the job as cancelled, or nothing if it was no longer live.
  std::optional<Job> cancel(const std::string& id);

  // The rest serve the holder of a Delivery. `attempt` is a fresh random_id() for each delivery.

  /// Returns a delivered job, if it exists. If it is still marked as running, the process that ran
  /// it has died: this counts the crash, and queues the job again or fails it.
  [[nodiscard]] std::optional<Job> receive(const std::string& id);
  /// start() marks a queued job as running, and report() records its progress. Both return false if
  /// the job is cancelled or belongs to another attempt.
  [[nodiscard]] bool start(const std::string& id, const std::string& attempt);
  [[nodiscard]] bool report(const std::string& id, const std::string& attempt, double progress);
  /// The attempt's child process has died: counts the crash, and queues the job again or fails it.
  void crash(const std::string& id, const std::string& attempt, std::string_view cause);
  /// False while the store is too full for `reply`.
  [[nodiscard]] bool has_room_for(const api::Reply& reply);
  /// Ends the job with `reply`, whose format is api::Format::both, unless the job is cancelled or
  /// belongs to another attempt.
  void finish(const std::string& id, const std::string& attempt, const api::Reply& reply);
  /// Every attempt ends with this, or it counts as a crash. If the attempt has not ended its job,
  /// the job is queued again. Then `delivery` is acknowledged or requeued. Returns the job, if it
  /// exists.
  std::optional<Job> leave(Delivery& delivery, const std::string& attempt);

 private:
  /// Applies `change` to the current record and stores it, starting over if another writer came
  /// first. Returns the job as stored, or nothing if it does not exist.
  std::optional<Job> update(const std::string& id, const std::function<void(Job&)>& change);
  void count_crash(Job& job, std::string entry, std::string_view cause) const;
  void end(Job& job, JobState state) const;
  void fail(Job& job, const api::Reply& problem) const;
  [[nodiscard]] std::size_t largest_result() const { return retention_.bytes / 4; }

  const std::function<std::unique_ptr<JobStore>()> open_;
  const Retention retention_;
  std::timed_mutex opening_;
  std::unique_ptr<JobStore> store_;
};

}  // namespace truncres::jobs
