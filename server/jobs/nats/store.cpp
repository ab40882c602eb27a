// JetStream has no transactions across streams, so the order of the writes keeps the store sound.
// add() writes the job's record, then its request, then its idempotency key, and last its entry in
// the queue. The record is also erased last, so the sweep can find whatever a crash leaves half
// done.
//
// When a replica of nats-server 2.9.10 restarts, it applies the last n writes of a stream again,
// where n is the number of writes that the stream refused lately. If one of those succeeds again,
// the replica differs from its peers. So the queue and the blobs get only unconditional writes,
// which keeps n at 0. Every write to the records is conditional and cannot succeed twice, provided
// that no key is erased while its writes are recent.
//
// A full broker refuses every write but still erases. So a job that is cancelled or removed then is
// erased at once, however recent its writes are.
//
// The names and keys below are a released format: see "Stored formats" in docs/jobs.md.
#include "jobs/nats/store.hpp"

#include <atomic>
#include <thread>
#include <utility>

#include "jobs/nats/blob_bucket.hpp"
#include "jobs/nats/headroom.hpp"
#include "jobs/nats/queue_consumer.hpp"

namespace truncres::jobs::nats {
namespace {

using namespace std::chrono_literals;

constexpr int format_version = 1;

/// No add() takes this long, so a live job that is older and not in the queue was left half done.
constexpr auto longest_add = 5min;
/// In a full broker, the sweep erases a job that is not queued this long after its record was
/// written. An add() that takes a good part of that time writes the record again.
constexpr auto longest_add_when_full = 10s;
/// How many of the latest writes to the records count as recent.
constexpr std::uint64_t recent_writes = 256;
/// A removed job keeps a record with this time of expiry until its writes are no longer recent.
constexpr Timestamp removal_mark{};

std::string record_key(const std::string& id) { return "job." + id; }
std::string idempotency_key(const std::string& key) { return "key." + key; }

class NatsStore final : public JobStore {
 public:
  explicit NatsStore(BrokerOptions options) : options_(std::move(options)) { provision(); }

  Job add(const Job& job, std::string_view request) override {
    headroom_.require_for_job(request.size());
    try {
      return write_and_queue(job, request);
    } catch (const StoreOutOfSpace&) {
      // Once a job has its key, a repeated submission may have been told of the job.
      if (!key_entry_of(job)) remove(job);
      throw;
    }
  }

  std::optional<Job> find(const std::string& id) override {
    const std::optional<StreamEntry> entry = records_.get(record_key(id));
    if (!entry) return std::nullopt;
    Job job = decode(entry->value, entry->revision);
    if (job.expires == removal_mark) return std::nullopt;
    return job;
  }

  std::optional<Job> find_by_key(const std::string& key) override {
    const std::optional<StreamEntry> binding = records_.get(idempotency_key(key));
    return binding ? bound_job(*binding) : std::nullopt;
  }

  bool replace(const Job& job) override {
    try {
      if (!put_record(job)) return false;
    } catch (const StoreOutOfSpace&) {
      if (!replace_when_full(job)) return false;
    }
    if (!job.is_live()) blobs_.erase(job.id, job.request.name);
    return true;
  }

  void remove(const Job& job) override {
    for (std::optional<Job> marked = find(job.id); marked; marked = find(job.id)) {
      marked->expires = removal_mark;
      if (marked->is_live()) marked->state = JobState::cancelled;
      if (put_record_or_erase(*marked)) return blobs_.erase_all(*marked);
    }
  }

  void write(const std::string& id, const std::string& name, std::string_view bytes) override {
    try {
      blobs_.write(id, name, bytes);
    } catch (const StoreOutOfSpace&) {
      const std::optional<Job> job = find(id);
      if (job && name == text_blob_name(job->attempt)) blobs_.erase_result(id, job->attempt);
      // A repeated write may belong to a result that is already recorded.
      if (!job || (name != job->json.name && name != job->text.name)) blobs_.erase(id, name);
      throw;
    }
    if (!find(id)) blobs_.erase(id, name);
  }

  std::optional<std::string> read(const std::string& id, const Blob& blob) override {
    return blobs_.read(id, blob);
  }

  std::unique_ptr<Delivery> next(std::chrono::milliseconds timeout) override {
    std::unique_ptr<Delivery> delivery = consumer_.next(timeout);
    // The caller drops a job that has no record from the queue for good, so make sure that it has
    // none. A newly elected leader may answer reads from an old state until it has confirmed a
    // write.
    if (delivery && !records_.get(record_key(delivery->id()))) {
      while (!write_barrier()) {
      }
    }
    return delivery;
  }

  /// Records lie in the order of their last write, which for ended jobs is the order of expiry. So
  /// a sweep skips the records that earlier sweeps have dealt with, and stops at the first ended
  /// job that has not expired.
  void sweep(const std::stop_token& stop) override {
    const std::uint64_t latest = records_.state().value_or(StreamState{}).latest_revision;
    if (latest < swept_revision_) swept_revision_ = 0;
    const bool is_full = refuses_writes();
    const bool needs_room = is_full || headroom_.has_refused_lately();
    bool all_done = true;
    for (auto entry = records_.first_after(swept_revision_); entry && !stop.stop_requested();
         entry = records_.first_after(entry->revision)) {
      if (entry->key.starts_with(record_key(""))) {
        const Job job = decode(entry->value, entry->revision);
        if (job.is_live()) {
          if (!sweep_live(job, entry->written, is_full)) all_done = false;
        } else if (job.has_expired()) {
          if (!sweep_expired(job, latest)) all_done = false;
        } else {
          // Later records may be those of removed jobs, or of an add() that did not finish.
          if (!needs_room) return;
          all_done = false;
        }
      }
      if (all_done) swept_revision_ = entry->revision;
    }
  }

  void check_room() override {
    if (was_full_ && refuses_writes()) throw broker_is_full();
    headroom_.require_for_job(0);
  }

  std::size_t bytes() override {
    if (headroom_.measure()) return headroom_.bytes();
    // The broker has come back with an empty disk.
    provision();
    return 0;
  }

 private:
  /// A process may find a stream that another process is still creating, so it tries three times.
  void provision(int tries = 3) {
    try {
      create_streams();
    } catch (const StoreUnavailable&) {
      if (tries == 1) throw;
      std::this_thread::sleep_for(100ms);
      provision(tries - 1);
    }
  }

  void create_streams() {
    records_.create(options_.replicas);
    const std::string version = std::to_string(format_version);
    const std::optional<StreamEntry> format = records_.get("format");
    if (!format && !records_.put_if("format", version, 0)) return create_streams();
    if (format && format->value != version) {
      throw newer_format("in the broker", format->value, format_version);
    }
    queue_.create(options_.replicas);
    consumer_.create(options_.ack_wait_seconds);
    chunks_.create(options_.replicas);
  }

  Job write_and_queue(const Job& job, std::string_view request) {
    if (!records_.put_if(record_key(job.id), encode(job), 0))
      throw StoreUnavailable("the id is taken");
    blobs_.write(job.id, job.request.name, request);
    if (now() > job.created + longest_add_when_full / 5) {
      const std::optional<Job> stored = find(job.id);
      if (!stored || !put_record(*stored)) throw StoreUnavailable("storing the job took too long");
    }
    if (std::optional<Job> earlier = bind_key(job)) {
      remove(job);
      return *earlier;
    }
    queue_.put(job.id, "");
    return job;
  }

  bool put_record(const Job& job) {
    const std::string record = encode(job);
    headroom_.require_within_account(record.size());
    return records_.put_if(record_key(job.id), record, job.revision);
  }

  /// A write that changes nothing. False if another process wrote the barrier at the same time.
  bool write_barrier() {
    return records_.put_if("barrier", "", records_.get("barrier").value_or(StreamEntry{}).revision);
  }

  /// Other clients of the broker may have filled it, which only a write can show.
  bool refuses_writes() {
    try {
      headroom_.require_within_account(0);
      write_barrier();
      return was_full_ = false;
    } catch (const StoreOutOfSpace&) {
      return was_full_ = true;
    }
  }

  /// As put_record(), but erases the job if the broker is full. For cancelled and removed jobs.
  bool put_record_or_erase(const Job& job) {
    try {
      return put_record(job);
    } catch (const StoreOutOfSpace&) {
      erase(job);
      return true;
    }
  }

  /// Erases the blobs that the new record makes useless, and tries to write it again.
  bool replace_when_full(const Job& job) {
    const std::optional<Job> stored = find(job.id);
    if (!stored || stored->revision != job.revision) return false;
    if (stored->attempt != job.attempt) blobs_.erase_result(job.id, stored->attempt);
    // The result itself has filled the broker. Its worker writes it again later.
    if (job.state == JobState::succeeded) throw broker_is_full();
    if (job.state != JobState::cancelled) return put_record(job);
    blobs_.erase(job.id, job.request.name);
    return put_record_or_erase(job);
  }

  void erase(const Job& job) {
    blobs_.erase_all(job);
    if (const std::optional<StreamEntry> binding = key_entry_of(job))
      records_.erase(binding->revision);
    records_.erase(job.revision);
  }

  /// The entry for the job's key, if the job has a key and the entry names this job.
  std::optional<StreamEntry> key_entry_of(const Job& job) {
    const auto binding = job.key.empty() ? std::nullopt : records_.get(idempotency_key(job.key));
    return binding && binding->value == job.id ? binding : std::nullopt;
  }

  /// Gives the job's key to it, unless another job has the key: then returns that one.
  std::optional<Job> bind_key(const Job& job) {
    if (job.key.empty()) return std::nullopt;
    const std::string key = idempotency_key(job.key);
    for (;;) {
      const std::optional<StreamEntry> binding = records_.get(key);
      if (auto earlier = binding ? bound_job(*binding) : std::nullopt) return earlier;
      if (records_.put_if(key, job.id, binding ? binding->revision : 0)) return std::nullopt;
    }
  }

  std::optional<Job> bound_job(const StreamEntry& binding) {
    std::optional<Job> job = find(binding.value);
    if (job && job->is_live()) ensure_queued(job->id);
    return job;
  }

  void ensure_queued(const std::string& id) {
    if (queue_.get(id)) return;
    // The server that added the job may be about to queue it. A second entry could make two workers
    // start the job.
    std::this_thread::sleep_for(250ms);
    if (!queue_.get(id)) queue_.put(id, "");
  }

  /// Queues or erases a live job whose add() was interrupted. Like sweep_expired(), returns false
  /// if a later sweep must look at this record again.
  bool sweep_live(const Job& job, Timestamp written, bool is_full) {
    if (!is_full) {
      if (now() < written + longest_add) return false;
      ensure_queued(job.id);
      return true;
    }
    // No client has been told of a job that has neither an entry in the queue nor its key.
    const bool is_abandoned = job.attempts == 0 && now() >= written + longest_add_when_full &&
                              !queue_.get(job.id) && !key_entry_of(job);
    if (is_abandoned && records_.erase(job.revision)) blobs_.erase_all(job);
    return false;
  }

  bool sweep_expired(const Job& job, std::uint64_t latest_revision) {
    if (job.revision + recent_writes <= latest_revision) {
      erase(job);
    } else {
      if (job.expires == removal_mark) return false;
      remove(job);
    }
    return true;
  }

  const BrokerOptions options_;
  BrokerConnection connection_{options_};
  Stream records_{connection_, StreamKind::bucket, "truncres_jobs"};
  Stream chunks_{connection_, StreamKind::bucket, "truncres_blobs"};
  Headroom headroom_{connection_, records_, chunks_};
  BlobBucket blobs_{connection_, chunks_, headroom_};
  Stream queue_{connection_, StreamKind::work_queue, "truncres_queue"};
  QueueConsumer consumer_{connection_, queue_};
  std::uint64_t swept_revision_ = 0;
  std::atomic<bool> was_full_ = false;
};

}  // namespace

std::unique_ptr<JobStore> open_store(const BrokerOptions& options) {
  return std::make_unique<NatsStore>(options);
}

}  // namespace truncres::jobs::nats
