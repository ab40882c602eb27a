#include "jobs/sqlite/store.hpp"

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <set>
#include <utility>

#include "jobs/sqlite/data_directory.hpp"
#include "jobs/sqlite/database.hpp"
#include "jobs/sqlite/recovery.hpp"
#include "jobs/sqlite/writer.hpp"

namespace truncres::jobs::sqlite {
namespace {

constexpr int format_version = 1;

// A released format: see "Stored formats" in docs/jobs.md before changing it.
constexpr const char* schema = R"(
  PRAGMA auto_vacuum = FULL;
  BEGIN;
  CREATE TABLE jobs (
    position INTEGER PRIMARY KEY,
    id       TEXT NOT NULL UNIQUE,
    key      TEXT UNIQUE,
    server   INTEGER NOT NULL,
    expires  INTEGER,
    revision INTEGER NOT NULL,
    record   TEXT NOT NULL
  );
  CREATE INDEX live_jobs ON jobs (server, position) WHERE expires IS NULL;
  CREATE INDEX ended_jobs ON jobs (expires) WHERE expires IS NOT NULL;
  CREATE TABLE chunks (
    job    TEXT NOT NULL REFERENCES jobs (id) ON DELETE CASCADE,
    name   TEXT NOT NULL,
    start  INTEGER NOT NULL,
    bytes  BLOB NOT NULL,
    UNIQUE (job, name, start)
  );
  PRAGMA user_version = 1;
  COMMIT;
)";

// A short write-ahead log keeps the disk space taken close to the size of the data.
constexpr const char* settings = R"(
  PRAGMA journal_mode = WAL;
  PRAGMA wal_autocheckpoint = 128;
  PRAGMA journal_size_limit = 1048576;
  PRAGMA synchronous = FULL;
  PRAGMA secure_delete = FAST;
  PRAGMA foreign_keys = ON;
)";

/// Blobs are cut into chunks, because SQLite copies a value whole and takes none over 10^9 bytes.
constexpr std::size_t chunk_bytes = std::size_t{1} << 20;

std::optional<Job> only_job(Cursor cursor) {
  if (!cursor.next()) return std::nullopt;
  return decode(cursor.bytes(0), cursor.integer(1));
}

std::optional<Job> job_with_key(Database& database, const std::string& key) {
  return only_job(database.query("SELECT record, revision FROM jobs WHERE key = ?", {key}));
}

/// Inserts nothing if the job is gone.
void insert_chunks(Database& database, const std::string& id, const std::string& name,
                   std::string_view bytes) {
  for (std::size_t start = 0; start < bytes.size(); start += chunk_bytes) {
    database.execute(
        "INSERT OR IGNORE INTO chunks SELECT id, ?, ?, ? FROM jobs WHERE id = ?",
        {name, static_cast<std::int64_t>(start), SqlBlob{bytes.substr(start, chunk_bytes)}, id});
  }
}

DatabaseWriter open_writer(const std::filesystem::path& file) {
  // Ignoring this signal makes a limit on file size an error like a full disk.
  std::signal(SIGXFSZ, SIG_IGN);
  recover_full_log(file, format_version);
  return {file, [&](Database& database) {
            const std::int64_t version = database.integer("PRAGMA user_version");
            if (version > format_version) {
              throw newer_format(file.string(), std::to_string(version), format_version);
            }
            if (version == 0) database.script(schema);
            database.script(settings);
          }};
}

class SqliteStore final : public JobStore {
 public:
  explicit SqliteStore(const std::filesystem::path& directory)
      : directory_(directory),
        writer_(open_writer(directory_.database())),
        reader_(directory_.database()) {
    directory_.end_setup();
  }

  Job add(const Job& job, std::string_view request) override {
    require_disk_space(request.size());
    std::optional<Job> earlier;
    writer_.write([&](Database& database) {
      earlier = job_with_key(database, job.key);
      if (earlier) return;
      database.execute(
          "INSERT INTO jobs (id, key, server, revision, record) VALUES (?, nullif(?, ''), ?, 0, ?)",
          {job.id, job.key, directory_.server(), encode(job)});
      insert_chunks(database, job.id, job.request.name, request);
    });
    if (earlier) return *earlier;
    const std::scoped_lock lock(queueing_);
    queue_changed_.notify_one();
    return job;
  }

  std::optional<Job> find(const std::string& id) override {
    const std::scoped_lock lock(reading_);
    return only_job(reader_.query("SELECT record, revision FROM jobs WHERE id = ?", {id}));
  }

  std::optional<Job> find_by_key(const std::string& key) override {
    const std::scoped_lock lock(reading_);
    return job_with_key(reader_, key);
  }

  bool replace(const Job& job) override {
    std::optional<std::int64_t> expires;
    if (job.expires) expires = job.expires->time_since_epoch().count();
    bool replaced = false;
    writer_.erase([&](Database& database) {
      replaced = database.execute(
          "UPDATE jobs SET record = ?, expires = ?, revision = revision + 1"
          " WHERE id = ? AND revision = ?",
          {encode(job), expires, job.id, static_cast<std::int64_t>(job.revision)});
      if (!replaced || job.state == JobState::running) return;
      // With no attempt running, a job needs only its request while live, and its result after.
      const std::string request = job.is_live() ? job.request.name : "";
      database.execute("DELETE FROM chunks WHERE job = ? AND name NOT IN (?, ?, ?)",
                       {job.id, request, job.json.name, job.text.name});
    });
    return replaced;
  }

  void remove(const Job& job) override {
    writer_.erase(
        [&](Database& database) { database.execute("DELETE FROM jobs WHERE id = ?", {job.id}); });
  }

  void write(const std::string& id, const std::string& name, std::string_view bytes) override {
    writer_.write([&](Database& database) { insert_chunks(database, id, name, bytes); });
  }

  std::optional<std::string> read(const std::string& id, const Blob& blob) override {
    std::string bytes;
    bytes.reserve(blob.size);
    while (bytes.size() < blob.size) {
      const std::scoped_lock lock(reading_);
      Cursor chunk =
          reader_.query("SELECT bytes FROM chunks WHERE job = ? AND name = ? AND start = ?",
                        {id, blob.name, std::ssize(bytes)});
      if (!chunk.next()) return std::nullopt;
      bytes += chunk.bytes(0);
    }
    return bytes;
  }

  std::unique_ptr<Delivery> next(std::chrono::milliseconds timeout) override {
    take_over_jobs_of_dead_servers();
    std::optional<std::string> id;
    std::unique_lock lock(queueing_);
    if (!queue_changed_.wait_for(lock, timeout, [&] { return (id = oldest_free()).has_value(); })) {
      return nullptr;
    }
    held_.insert(*id);
    return std::make_unique<SqliteDelivery>(*this, *id);
  }

  void sweep(const std::stop_token& stop) override {
    const std::int64_t time = now().time_since_epoch().count();
    // Jobs are removed in batches, or one at a time if the log has no room for a batch.
    for (int batch = 16; !stop.stop_requested();) {
      try {
        if (!remove_expired(time, batch)) break;
      } catch (const StoreOutOfSpace&) {
        if (std::exchange(batch, 1) == 1) throw;
      }
    }
    writer_.release_space();
  }

  void check_room() override {
    require_disk_space(0);
    writer_.check_room();
  }

  std::size_t bytes() override {
    const std::scoped_lock lock(reading_);
    return reader_.integer(
        "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size");
  }

 private:
  /// The queue is simply the live jobs of the table. So a delivery only has to mark its job as
  /// held, and acknowledging or requeuing it takes no write.
  class SqliteDelivery final : public Delivery {
   public:
    SqliteDelivery(SqliteStore& store, std::string id) : store_(store), id_(std::move(id)) {}
    ~SqliteDelivery() override {
      const std::scoped_lock lock(store_.queueing_);
      store_.held_.erase(id_);
      store_.queue_changed_.notify_one();
    }

    [[nodiscard]] const std::string& id() const override { return id_; }
    void acknowledge() override {}
    void requeue() override {}

   private:
    SqliteStore& store_;
    std::string id_;
  };

  void require_disk_space(std::size_t bytes) {
    if (directory_.has_room_for(bytes)) return;
    writer_.shrink_log();
    if (!directory_.has_room_for(bytes))
      throw StoreOutOfSpace("the disk of the data directory is full");
  }

  /// Removes at most `count` jobs, so that other writers get their turn. False if there was none.
  bool remove_expired(std::int64_t time, std::int64_t count) {
    bool removed = false;
    writer_.erase([&](Database& database) {
      removed = database.execute(
          "DELETE FROM jobs WHERE position IN (SELECT position FROM jobs WHERE expires <= ? LIMIT "
          "?)",
          {time, count});
    });
    return removed;
  }

  std::optional<std::string> oldest_free() {
    const std::scoped_lock lock(reading_);
    Cursor live =
        reader_.query("SELECT id FROM jobs WHERE expires IS NULL AND server = ? ORDER BY position",
                      {directory_.server()});
    while (live.next()) {
      if (std::string id(live.bytes(0)); !held_.contains(id)) return id;
    }
    return std::nullopt;
  }

  /// The least number above `server` that has live jobs.
  std::optional<std::int64_t> next_server_with_jobs(std::int64_t server) {
    const std::scoped_lock lock(reading_);
    Cursor cursor = reader_.query(
        "SELECT server FROM jobs WHERE expires IS NULL AND server > ? ORDER BY server", {server});
    if (!cursor.next()) return std::nullopt;
    return cursor.integer(0);
  }

  void take_over_jobs_of_dead_servers() {
    for (auto server = next_server_with_jobs(-1); server; server = next_server_with_jobs(*server)) {
      if (*server == directory_.server() || directory_.is_alive(*server)) continue;
      writer_.write([&](Database& database) {
        database.execute("UPDATE jobs SET server = ? WHERE expires IS NULL AND server = ?",
                         {directory_.server(), *server});
      });
    }
  }

  DataDirectory directory_;

  // Two connections, so that polling goes on while a large blob is written.
  DatabaseWriter writer_;
  std::mutex reading_;
  Database reader_;

  std::mutex queueing_;
  std::condition_variable queue_changed_;
  std::set<std::string> held_;
};

}  // namespace

std::unique_ptr<JobStore> open_store(const std::filesystem::path& directory) {
  return std::make_unique<SqliteStore>(directory);
}

}  // namespace truncres::jobs::sqlite
