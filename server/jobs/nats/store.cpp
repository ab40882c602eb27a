// JetStream has no transactions across streams, so the order of the writes is what keeps the store
// sound. A job's record is written first and erased last: whatever a crash leaves half done, the
// sweep finds by that record. Its key is written once the request is whole, and the queue last.
//
// The names and keys below are a released format: see "Stored formats" in docs/jobs.md.
#include "jobs/nats/store.hpp"

#include <algorithm>
#include <thread>
#include <utility>
#include <vector>

#include "jobs/nats/consumer.hpp"

namespace truncres::jobs::nats {
namespace {

using namespace std::chrono_literals;

constexpr int format_version = 1;

/// Far below the usual limit on a message, so that small messages never wait long behind a chunk.
constexpr std::size_t largest_chunk = std::size_t{256} << 10;
/// No add() takes this long, so a live job that is older and not in the queue was left half done.
constexpr auto longest_add = 5min;

std::string record_key(const std::string& id) { return "job." + id; }
std::string idempotency_key(const std::string& key) { return "key." + key; }
std::string chunk_key(const std::string& id, const std::string& name, std::size_t start) {
  return id + '.' + name + '.' + std::to_string(start);
}

class NatsStore final : public Store {
 public:
  explicit NatsStore(Options options) : options_(std::move(options)) { provision(); }

  Job add(const Job& job, std::string_view request) override {
    records_.put(record_key(job.id), encode(job));
    write(job.id, job.request.name, request);
    if (std::optional<Job> earlier = bind_key(job)) {
      remove(job);
      return *earlier;
    }
    queue_.put_once(job.id);
    return job;
  }

  std::optional<Job> find(const std::string& id) override {
    const std::optional<Entry> entry = records_.get(record_key(id));
    if (!entry) return std::nullopt;
    return decode(entry->value, entry->revision);
  }

  std::optional<Job> find_by_key(const std::string& key) override {
    const std::optional<Entry> binding = records_.get(idempotency_key(key));
    return binding ? bound_job(*binding) : std::nullopt;
  }

  bool replace(const Job& job) override {
    if (!records_.put_if(record_key(job.id), encode(job), job.revision)) return false;
    if (!job.is_live()) erase_blob(job.id, job.request.name);
    return true;
  }

  void remove(const Job& job) override {
    for (const Blob& blob : {job.request, job.json, job.text}) {
      if (!blob.name.empty()) erase_blob(job.id, blob.name);
    }
    // An attempt that did not succeed may have written blobs that the record does not name.
    if (job.attempts > (job.state == State::succeeded ? 1 : 0)) {
      const std::string any_chunk = job.id + ".>";
      for (auto stray = blobs_.get(any_chunk); stray && blobs_.erase(stray->revision);) {
        stray = blobs_.get(any_chunk);
      }
    }
    if (!job.key.empty()) {
      const std::optional<Entry> binding = records_.get(idempotency_key(job.key));
      if (binding && binding->value == job.id) records_.erase(binding->revision);
    }
    if (const auto record = records_.get(record_key(job.id))) records_.erase(record->revision);
  }

  void write(const std::string& id, const std::string& name, std::string_view bytes) override {
    // Half a message: the broker's replies carry a chunk in base 64.
    const std::size_t size = std::min(largest_chunk, connection_.max_payload() / 2);
    for (std::size_t start = 0; start < bytes.size(); start += size) {
      blobs_.put(chunk_key(id, name, start), bytes.substr(start, size));
    }
    if (!records_.get(record_key(id))) erase_blob(id, name);
  }

  std::optional<std::string> read(const std::string& id, const Blob& blob) override {
    std::string bytes;
    bytes.reserve(blob.size);
    while (bytes.size() < blob.size) {
      const std::optional<Entry> chunk = blobs_.get(chunk_key(id, blob.name, bytes.size()));
      if (!chunk) return std::nullopt;
      bytes += chunk->value;
    }
    return bytes;
  }

  std::unique_ptr<Delivery> next(std::chrono::milliseconds patience) override {
    std::unique_ptr<Delivery> delivery = consumer_.next(patience);
    // A job without a record leaves the queue for good. A leader that has just been elected may
    // lag behind its own log, but not once it has confirmed a write.
    if (delivery && !find(delivery->id())) records_.put("barrier", "");
    return delivery;
  }

  /// Records lie in the order of their last write, which for ended jobs is the order of expiry.
  /// So each sweep goes on from where the last one settled, up to the first job that is to stay.
  void sweep(const std::stop_token& stop) override {
    bool all_settled = true;
    for (auto entry = records_.first_after(swept_); entry && !stop.stop_requested();
         entry = records_.first_after(entry->revision)) {
      if (entry->key.starts_with(record_key(""))) {
        const Job job = decode(entry->value, entry->revision);
        if (job.has_expired()) {
          remove(job);
        } else if (!job.is_live()) {
          return;
        } else if (entry->written + longest_add < now()) {
          ensure_queued(job.id);
        } else {
          all_settled = false;
        }
      }
      if (all_settled) swept_ = entry->revision;
    }
  }

  std::size_t bytes() override {
    const std::optional<std::size_t> records = records_.bytes();
    const std::optional<std::size_t> blobs = blobs_.bytes();
    // The broker may have come back with an empty disk.
    if (!records || !blobs) provision();
    return records.value_or(0) + blobs.value_or(0);
  }

 private:
  /// Processes that start together trip over each other's half-made streams, so each tries thrice.
  void provision(int tries = 3) {
    try {
      create_streams();
    } catch (const Unavailable&) {
      if (tries == 1) throw;
      std::this_thread::sleep_for(100ms);
      provision(tries - 1);
    }
  }

  void create_streams() {
    records_.create(options_.replicas);
    const std::string version = std::to_string(format_version);
    const std::optional<Entry> format = records_.get("format");
    if (!format && !records_.put_if("format", version, 0)) return create_streams();
    if (format && format->value != version) {
      throw newer_format("in the broker", format->value, format_version);
    }
    queue_.create(options_.replicas);
    consumer_.create(options_.ack_wait_seconds);
    blobs_.create(options_.replicas);
  }

  /// From the back, so that whatever an interruption leaves can still be found from the front.
  void erase_blob(const std::string& id, const std::string& name) {
    std::vector<std::uint64_t> revisions;
    for (std::size_t start = 0; const auto chunk = blobs_.get(chunk_key(id, name, start));) {
      revisions.push_back(chunk->revision);
      start += chunk->value.size();
    }
    for (; !revisions.empty(); revisions.pop_back()) blobs_.erase(revisions.back());
  }

  /// Gives the job's key to it, unless another job has the key: then returns that one.
  std::optional<Job> bind_key(const Job& job) {
    if (job.key.empty()) return std::nullopt;
    const std::string key = idempotency_key(job.key);
    for (std::uint64_t revision = 0; !records_.put_if(key, job.id, revision);) {
      const std::optional<Entry> binding = records_.get(key);
      if (auto earlier = binding ? bound_job(*binding) : std::nullopt) return earlier;
      revision = binding ? binding->revision : 0;
    }
    return std::nullopt;
  }

  std::optional<Job> bound_job(const Entry& binding) {
    std::optional<Job> job = find(binding.value);
    if (job && job->is_live()) ensure_queued(job->id);
    return job;
  }

  void ensure_queued(const std::string& id) {
    if (!queue_.get(id)) queue_.put_once(id);
  }

  const Options options_;
  Connection connection_{options_};
  Stream records_{connection_, Stream::Kind::bucket, "truncres_jobs"};
  Stream blobs_{connection_, Stream::Kind::bucket, "truncres_blobs"};
  Stream queue_{connection_, Stream::Kind::work_queue, "truncres_queue"};
  Consumer consumer_{connection_, queue_};
  std::uint64_t swept_ = 0;
};

}  // namespace

std::unique_ptr<Store> open_store(const Options& options) {
  return std::make_unique<NatsStore>(options);
}

}  // namespace truncres::jobs::nats
