#include "jobs/sqlite/writer.hpp"

#include <algorithm>
#include <cstdint>
#include <string>

#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {
namespace {

/// Room for the few dozen pages that a deletion or a step of vacuuming changes.
constexpr std::int64_t log_reserve_bytes = 512 << 10;
constexpr std::int64_t most_checked_growth = 1 << 20;
/// What PRAGMA auto_vacuum answers for INCREMENTAL.
constexpr std::int64_t incremental_vacuum_mode = 2;

std::int64_t pages_in_use(Database& database) {
  return database.integer("PRAGMA page_count") - database.integer("PRAGMA freelist_count");
}

/// The smallest write there is: it rewrites the first page with the same content.
void touch(Database& database) {
  const std::int64_t version = database.integer("PRAGMA user_version");
  database.execute("PRAGMA user_version = " + std::to_string(version));
}

}  // namespace

DatabaseWriter::DatabaseWriter(const std::filesystem::path& file, const Statements& set_up)
    : database_(file) {
  set_up(database_);
  const Transaction write_lock(database_);
  database_.try_to_allocate_log(log_reserve_bytes);
}

void DatabaseWriter::write(const Statements& statements) {
  const std::scoped_lock lock(mutex_);
  commit_with_retry(statements);
}

void DatabaseWriter::erase(const Statements& statements) {
  const std::scoped_lock lock(mutex_);
  try {
    commit_with_retry(statements);
  } catch (const StoreOutOfSpace&) {
    // A commit fills the freed pages with pages from the end of the file, and all of those pass
    // through the log. Incremental mode leaves that for later.
    commit_with_retry([&](Database& database) {
      database.script("PRAGMA auto_vacuum = INCREMENTAL");
      statements(database);
    });
    vacuum_in_steps();
  }
}

void DatabaseWriter::release_space() {
  const std::scoped_lock lock(mutex_);
  vacuum_in_steps();
  if (last_write_failed_) commit_with_retry(touch);
  database_.script("PRAGMA wal_checkpoint(PASSIVE)");
}

void DatabaseWriter::check_room() {
  const std::scoped_lock lock(mutex_);
  if (refused_bytes_ == 0) return;
  const Transaction write_lock(database_);
  database_.allocate_file(pages_in_use(database_) * database_.integer("PRAGMA page_size") +
                          refused_bytes_);
  refused_bytes_ = 0;
}

void DatabaseWriter::shrink_log() {
  const std::scoped_lock lock(mutex_);
  restart_log();
}

void DatabaseWriter::commit(const Statements& statements) {
  Transaction transaction(database_);
  const std::int64_t pages_before = pages_in_use(database_);
  statements(database_);
  if (const std::int64_t pages = pages_in_use(database_); pages > pages_before) {
    const std::int64_t page_bytes = database_.integer("PRAGMA page_size");
    growth_bytes_ = std::min((pages - pages_before) * page_bytes, most_checked_growth);
    database_.allocate_file(pages * page_bytes);
  }
  transaction.commit();
}

void DatabaseWriter::commit_with_retry(const Statements& statements) {
  for (bool is_retry = false;; is_retry = true) {
    try {
      growth_bytes_ = most_checked_growth;
      commit(statements);
      last_write_failed_ = false;
      return;
    } catch (const StoreOutOfSpace&) {
      last_write_failed_ = true;
      if (is_retry) refused_bytes_ = growth_bytes_;
      restart_log();
      if (is_retry) throw;
    }
  }
}

void DatabaseWriter::restart_log() {
  // SQLite cuts the log to journal_size_limit at the first commit after a restart, and cuts the
  // database file at a checkpoint that has a page to copy. TRUNCATE would give up the reserve.
  database_.script("PRAGMA wal_checkpoint(RESTART)");
  commit(touch);
  database_.script("PRAGMA wal_checkpoint(RESTART)");
}

void DatabaseWriter::vacuum_in_steps() {
  if (database_.integer("PRAGMA auto_vacuum") != incremental_vacuum_mode) return;
  // Each step frees as much disk as it needs log, so the next one can be larger.
  for (std::int64_t pages = 4; database_.integer("PRAGMA freelist_count") > 0; pages += pages / 2) {
    const std::string step = "PRAGMA incremental_vacuum(" + std::to_string(pages) + ")";
    try {
      commit([&](Database& database) { database.script(step.c_str()); });
    } catch (const StoreOutOfSpace&) {
      if (pages < 8) throw;
      pages /= 3;
    }
    restart_log();
  }
  commit_with_retry([](Database& database) { database.script("PRAGMA auto_vacuum = FULL"); });
}

}  // namespace truncres::jobs::sqlite
