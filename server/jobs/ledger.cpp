#include "jobs/ledger.hpp"

#include <utility>
#include <vector>

#include "jobs/ids.hpp"
#include "jobs/problems.hpp"

namespace truncres::jobs {
namespace {

void requeue(Job& job) {
  job.state = JobState::queued;
  job.attempt.clear();
  job.progress = 0;
}

bool is_result(const api::Reply& reply) { return reply.status == 200; }
std::size_t size_of(const api::Reply& reply) { return reply.body.size() + reply.text.size(); }

std::string key_of(const Submission& submission) {
  return digest({submission.owner, submission.idempotency_key.value_or("")});
}

std::string fingerprint_of(const Submission& submission) {
  return digest({submission.operation, submission.body});
}

Job same_request(Job stored, const std::string& fingerprint) {
  if (stored.fingerprint == fingerprint) return stored;
  throw api::Problem(problems::key_reused,
                     "this Idempotency-Key was sent before with another body or operation; "
                     "repeat that request exactly, or choose a new key");
}

Job make_job(const Submission& submission) {
  Job job;
  job.id = random_id();
  job.owner = submission.owner;
  if (submission.idempotency_key) {
    job.key = key_of(submission);
    job.fingerprint = fingerprint_of(submission);
  }
  job.operation = submission.operation;
  job.edition = submission.edition;
  job.prefers_text = submission.prefers_text;
  job.request = {"request", submission.body.size()};
  job.created = now();
  return job;
}

void require_room(std::size_t used, std::size_t asked, std::size_t limit) {
  const std::size_t share = limit / 4 * 3;
  if (asked > share) {
    throw api::Problem(api::problems::body_too_large, "the body is " + api::format_bytes(asked) +
                                                          ", over the limit of " +
                                                          api::format_bytes(share) + " for a job");
  }
  if (used + asked > share) {
    throw api::Problem(problems::store_full,
                       "the job store holds " + api::format_bytes(used) + " and the request has " +
                           api::format_bytes(asked) + ", over the limit of " +
                           api::format_bytes(share) +
                           " for new jobs; delete ended jobs or wait for them to expire");
  }
}

}  // namespace

Ledger::Ledger(std::function<std::unique_ptr<JobStore>()> open, Retention retention)
    : open_(std::move(open)), retention_(retention) {}

JobStore& Ledger::store() {
  // While one thread tries to open an unreachable store, the others wait only briefly.
  const std::unique_lock lock(opening_, std::chrono::system_clock::now() + std::chrono::seconds(2));
  if (!lock) throw StoreUnavailable("the job store does not answer");
  if (!store_) store_ = open_();
  return *store_;
}

std::optional<Job> Ledger::find_repeated(const Submission& submission) {
  if (!submission.idempotency_key) return std::nullopt;
  const std::optional<Job> stored = store().find_by_key(key_of(submission));
  if (!stored) return std::nullopt;
  if (!stored->has_expired()) return same_request(*stored, fingerprint_of(submission));
  store().remove(*stored);
  return std::nullopt;
}

Job Ledger::submit(const Submission& submission) {
  if (std::optional<Job> repeated = find_repeated(submission)) return std::move(*repeated);
  require_room(store().bytes(), submission.body.size(), retention_.bytes);
  const Job job = make_job(submission);
  return same_request(store().add(job, submission.body), job.fingerprint);
}

std::optional<Job> Ledger::find(const std::string& id, std::string_view owner) {
  if (!is_id(id)) return std::nullopt;
  std::optional<Job> job = store().find(id);
  if (job && (job->owner != owner || job->has_expired())) return std::nullopt;
  return job;
}

std::optional<Job> Ledger::cancel(const std::string& id) {
  const std::optional<Job> outcome = update(id, [&](Job& job) {
    if (job.is_live()) end(job, JobState::cancelled);
  });
  return outcome && outcome->state == JobState::cancelled ? outcome : std::nullopt;
}

std::optional<Job> Ledger::receive(const std::string& id) {
  return update(id, [&](Job& job) {
    if (job.state != JobState::running) return;
    count_crash(job, job.attempt, "was lost with its server or worker");
  });
}

void Ledger::crash(const std::string& id, const std::string& attempt, std::string_view cause) {
  update(id, [&](Job& job) {
    if (job.attempt == attempt) count_crash(job, attempt + std::string(own_crash_suffix), cause);
  });
}

bool Ledger::start(const std::string& id, const std::string& attempt) {
  const std::optional<Job> outcome = update(id, [&](Job& job) {
    if (job.state != JobState::queued) return;
    job.state = JobState::running;
    job.attempt = attempt;
    job.started = now();
    ++job.attempts;
  });
  return outcome && outcome->attempt == attempt;
}

bool Ledger::report(const std::string& id, const std::string& attempt, double progress) {
  const std::optional<Job> outcome = update(id, [&](Job& job) {
    if (job.attempt == attempt) job.progress = progress;
  });
  return outcome && outcome->attempt == attempt;
}

bool Ledger::has_room_for(const api::Reply& reply) {
  return !is_result(reply) || size_of(reply) > largest_result() ||
         store().bytes() + size_of(reply) <= retention_.bytes;
}

void Ledger::finish(const std::string& id, const std::string& attempt, const api::Reply& reply) {
  if (is_result(reply) && size_of(reply) > largest_result()) {
    const api::Problem refusal =
        api::over_limit("the size of the result to store", api::format_bytes(size_of(reply)),
                        api::format_bytes(largest_result()));
    return finish(id, attempt, refusal.reply());
  }
  const Blob json{json_blob_name(attempt), reply.body.size()};
  const Blob text{text_blob_name(attempt), reply.text.size()};
  if (is_result(reply)) {
    store().write(id, json.name, reply.body);
    store().write(id, text.name, reply.text);
  }
  update(id, [&](Job& job) {
    if (job.attempt != attempt) return;
    if (!is_result(reply)) return fail(job, reply);
    end(job, JobState::succeeded);
    job.progress = 1;
    job.json = json;
    job.text = text;
  });
}

std::optional<Job> Ledger::leave(Delivery& delivery, const std::string& attempt) {
  std::optional<Job> outcome = update(delivery.id(), [&](Job& job) {
    if (job.attempt == attempt) requeue(job);
    // An attempt that was cut off from the store may have been counted as a crash by mistake.
    if (job.is_live()) std::erase(job.crashes, attempt);
  });
  if (!outcome || !outcome->is_live()) {
    delivery.acknowledge();
  } else if (outcome->state == JobState::queued) {
    delivery.requeue();
  }
  return outcome;
}

std::optional<Job> Ledger::update(const std::string& id, const std::function<void(Job&)>& change) {
  while (const std::optional<Job> current = store().find(id)) {
    Job job = *current;
    change(job);
    if (job == *current || store().replace(job)) return job;
  }
  return std::nullopt;
}

void Ledger::count_crash(Job& job, std::string entry, std::string_view cause) const {
  job.crashes.push_back(std::move(entry));
  if (job.crashes.size() < max_crashes) return requeue(job);
  const api::Problem crashed(problems::crashed,
                             "the process computing this job died " + std::to_string(max_crashes) +
                                 " times, so the job is not tried again; the last one " +
                                 std::string(cause));
  fail(job, crashed.reply());
}

void Ledger::end(Job& job, JobState state) const {
  job.state = state;
  job.attempt.clear();
  job.ended = now();
  job.expires = *job.ended + std::chrono::ceil<Timestamp::duration>(
                                 std::chrono::duration<double>(retention_.seconds));
}

void Ledger::fail(Job& job, const api::Reply& problem) const {
  end(job, JobState::failed);
  job.status = problem.status;
  job.problem = problem.body;
}

}  // namespace truncres::jobs
