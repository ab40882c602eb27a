#include "jobs/sqlite/store.hpp"

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <set>
#include <utility>

#include "jobs/sqlite/database.hpp"
#include "jobs/sqlite/directory.hpp"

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

// A short log keeps the space taken close to the space in use.
constexpr const char* settings = R"(
  PRAGMA journal_mode = WAL;
  PRAGMA wal_autocheckpoint = 128;
  PRAGMA journal_size_limit = 1048576;
  PRAGMA synchronous = FULL;
  PRAGMA secure_delete = FAST;
  PRAGMA foreign_keys = ON;
)";

/// SQLite copies a row as a whole, and holds none over 10^9 bytes.
constexpr std::size_t chunk_bytes = std::size_t{1} << 20;

std::optional<Job> only_job(Rows rows) {
  if (!rows.next()) return std::nullopt;
  return decode(rows.bytes(0), rows.integer(1));
}

std::optional<Job> job_with_key(Database& database, const std::string& key) {
  return only_job(database.query("SELECT record, revision FROM jobs WHERE key = ?", {key}));
}

class SqliteStore final : public Store {
 public:
  explicit SqliteStore(const std::filesystem::path& directory)
      : directory_(directory), writer_(directory_.database()), reader_(directory_.database()) {
    // A file size limit is then an error like a full disk, not the end of the process.
    std::signal(SIGXFSZ, SIG_IGN);
    const std::int64_t version = writer_.integer("PRAGMA user_version");
    if (version > format_version) {
      throw newer_format(directory_.database().string(), std::to_string(version), format_version);
    }
    if (version == 0) writer_.script(schema);
    writer_.script(settings);
    directory_.end_setup();
  }

  Job add(const Job& job, std::string_view request) override {
    directory_.require_room(request.size());
    {
      const std::scoped_lock lock(writing_);
      Transaction transaction(writer_);
      if (std::optional<Job> earlier = job_with_key(writer_, job.key)) return *earlier;
      writer_.execute(
          "INSERT INTO jobs (id, key, server, revision, record) VALUES (?, nullif(?, ''), ?, 0, ?)",
          {job.id, job.key, directory_.server(), encode(job)});
      insert_chunks(job.id, job.request.name, request);
      transaction.commit();
    }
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
    const std::scoped_lock lock(writing_);
    Transaction transaction(writer_);
    const bool replaced = writer_.execute(
        "UPDATE jobs SET record = ?, expires = ?, revision = revision + 1"
        " WHERE id = ? AND revision = ?",
        {encode(job), expires, job.id, static_cast<std::int64_t>(job.revision)});
    if (replaced && !job.is_live()) {
      writer_.execute("DELETE FROM chunks WHERE job = ? AND name = ?", {job.id, job.request.name});
    }
    transaction.commit();
    return replaced;
  }

  void remove(const Job& job) override {
    const std::scoped_lock lock(writing_);
    writer_.execute("DELETE FROM jobs WHERE id = ?", {job.id});
  }

  void write(const std::string& id, const std::string& name, std::string_view bytes) override {
    const std::scoped_lock lock(writing_);
    Transaction transaction(writer_);
    insert_chunks(id, name, bytes);
    transaction.commit();
  }

  std::optional<std::string> read(const std::string& id, const Blob& blob) override {
    std::string bytes;
    bytes.reserve(blob.size);
    while (bytes.size() < blob.size) {
      const std::scoped_lock lock(reading_);
      Rows chunk =
          reader_.query("SELECT bytes FROM chunks WHERE job = ? AND name = ? AND start = ?",
                        {id, blob.name, std::ssize(bytes)});
      if (!chunk.next()) return std::nullopt;
      bytes += chunk.bytes(0);
    }
    return bytes;
  }

  std::unique_ptr<Delivery> next(std::chrono::milliseconds patience) override {
    adopt_orphans();
    std::optional<std::string> id;
    std::unique_lock lock(queueing_);
    if (!queue_changed_.wait_for(lock, patience,
                                 [&] { return (id = oldest_free()).has_value(); })) {
      return nullptr;
    }
    held_.insert(*id);
    return std::make_unique<Hold>(*this, *id);
  }

  void sweep(const std::stop_token& stop) override {
    const std::int64_t time = now().time_since_epoch().count();
    // In small batches, so that other writers get their turn.
    for (bool more = true; more && !stop.stop_requested();) {
      const std::scoped_lock lock(writing_);
      more = writer_.execute(
          "DELETE FROM jobs WHERE position IN (SELECT position FROM jobs WHERE expires <= ? LIMIT "
          "16)",
          {time});
    }
  }

  std::size_t bytes() override {
    const std::scoped_lock lock(reading_);
    return reader_.integer(
        "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size");
  }

 private:
  /// The queue is the live rows themselves, so all ways to end a delivery come to letting go.
  class Hold final : public Delivery {
   public:
    Hold(SqliteStore& store, std::string id) : store_(store), id_(std::move(id)) {}
    ~Hold() override {
      const std::scoped_lock lock(store_.queueing_);
      store_.held_.erase(id_);
      store_.queue_changed_.notify_one();
    }

    [[nodiscard]] const std::string& id() const override { return id_; }
    void acknowledge() override {}
    void hand_back() override {}

   private:
    SqliteStore& store_;
    std::string id_;
  };

  /// Inserts nothing if the job is gone.
  void insert_chunks(const std::string& id, const std::string& name, std::string_view bytes) {
    for (std::size_t start = 0; start < bytes.size(); start += chunk_bytes) {
      writer_.execute(
          "INSERT OR IGNORE INTO chunks SELECT id, ?, ?, ? FROM jobs WHERE id = ?",
          {name, static_cast<std::int64_t>(start), Binary{bytes.substr(start, chunk_bytes)}, id});
    }
  }

  std::optional<std::string> oldest_free() {
    const std::scoped_lock lock(reading_);
    Rows live =
        reader_.query("SELECT id FROM jobs WHERE expires IS NULL AND server = ? ORDER BY position",
                      {directory_.server()});
    while (live.next()) {
      if (std::string id(live.bytes(0)); !held_.contains(id)) return id;
    }
    return std::nullopt;
  }

  /// The least number above `server` that has live jobs.
  std::optional<std::int64_t> server_after(std::int64_t server) {
    const std::scoped_lock lock(reading_);
    Rows rows = reader_.query(
        "SELECT server FROM jobs WHERE expires IS NULL AND server > ? ORDER BY server", {server});
    if (!rows.next()) return std::nullopt;
    return rows.integer(0);
  }

  void adopt_orphans() {
    for (auto server = server_after(-1); server; server = server_after(*server)) {
      if (*server == directory_.server() || directory_.is_alive(*server)) continue;
      const std::scoped_lock lock(writing_);
      writer_.execute("UPDATE jobs SET server = ? WHERE expires IS NULL AND server = ?",
                      {directory_.server(), *server});
    }
  }

  Directory directory_;

  // Two connections, so that polling goes on while a large blob is written.
  std::mutex writing_;
  Database writer_;
  std::mutex reading_;
  Database reader_;

  std::mutex queueing_;
  std::condition_variable queue_changed_;
  std::set<std::string> held_;
};

}  // namespace

std::unique_ptr<Store> open_store(const std::filesystem::path& directory) {
  return std::make_unique<SqliteStore>(directory);
}

}  // namespace truncres::jobs::sqlite
