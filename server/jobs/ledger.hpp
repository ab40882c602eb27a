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
  /// The size of the store. New jobs may fill three quarters and one result may take a quarter, so
  /// that every accepted job can end once earlier results are gone.
  std::size_t bytes = std::size_t{4} << 30;
};

struct Submission {
  std::string_view operation;
  std::string_view body;
  bool prefers_text = false;
  std::string_view owner{};
  std::optional<std::string_view> idempotency_key{};
};

class Ledger {
 public:
  /// A job fails once this many processes have vanished while running it.
  static constexpr std::size_t max_crashes = 3;

  /// `open` is called at the first use of the store, and at every later one until it succeeds.
  Ledger(std::function<std::unique_ptr<JobStore>()> open, Retention retention);

  [[nodiscard]] JobStore& store();
  [[nodiscard]] const Retention& retention() const { return retention_; }

  // For clients. To them a job does not exist if it has expired or has another owner.

  /// Throws api::Problem if the store is full, or if the key was used for another request.
  Job submit(const Submission& submission);
  [[nodiscard]] std::optional<Job> find(const std::string& id, std::string_view owner);
  /// Returns the job as cancelled, or nothing if it was no longer live.
  std::optional<Job> cancel(const std::string& id);

  // For the holder of a delivery, who names its attempt by a fresh token.

  /// The job, if it exists. One found running has lost its process, which counts as a crash.
  [[nodiscard]] std::optional<Job> receive(const std::string& id);
  /// Marks a queued job as running. Like report(), returns whether the attempt should go on.
  [[nodiscard]] bool start(const std::string& id, const std::string& attempt);
  [[nodiscard]] bool report(const std::string& id, const std::string& attempt, double progress);
  /// False while the store is too full for `reply`.
  [[nodiscard]] bool has_room_for(const api::Reply& reply);
  /// Ends the job with `reply`, whose format is api::Format::both, if it is still the attempt's.
  void finish(const std::string& id, const std::string& attempt, const api::Reply& reply);
  /// The last step of every attempt, which shows that it was no crash. Queues the job again if it
  /// is still the attempt's, and ends the delivery to suit. Returns the job, if it exists.
  std::optional<Job> leave(Delivery& delivery, const std::string& attempt);

 private:
  /// Applies `change` to the current record until that sticks, and returns the outcome.
  std::optional<Job> update(const std::string& id, const std::function<void(Job&)>& change);
  void end(Job& job, JobState state) const;
  void fail(Job& job, const api::Reply& problem) const;
  [[nodiscard]] std::size_t largest_result() const { return retention_.bytes / 4; }

  const std::function<std::unique_ptr<JobStore>()> open_;
  const Retention retention_;
  std::timed_mutex opening_;
  std::unique_ptr<JobStore> store_;
};

}  // namespace truncres::jobs
