// Writes to the database, made so that a full disk can always be emptied again.
//
// Even a deletion needs room in the write-ahead log. The log can reuse its room only after a
// checkpoint, which copies its pages into the database file. So the log keeps some room on disk at
// all times, and a transaction is committed only once the database file has room for its pages.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <mutex>

#include "jobs/sqlite/database.hpp"

namespace truncres::jobs::sqlite {

/// The one connection of a process that writes. Safe from many threads.
class DatabaseWriter {
 public:
  /// The statements of one transaction. After a rollback they may be run again.
  using Statements = std::function<void(Database&)>;

  /// `set_up` runs first, outside any transaction, and must leave the database in WAL mode.
  DatabaseWriter(const std::filesystem::path& file, const Statements& set_up);

  /// Commits `statements`. Throws StoreOutOfSpace if the disk has no room for them.
  void write(const Statements& statements);

  /// As write(), for statements that delete data. These succeed on a full disk too.
  void erase(const Statements& statements);

  /// Returns the room of deleted data to the file system. After a write that found no room, throws
  /// StoreOutOfSpace for as long as the disk takes no write at all.
  void release_space();

  /// After a write that found no room, throws StoreOutOfSpace until the database file can grow by
  /// what that write needed, or by 1 MiB. The free space of the disk does not tell of a quota or a
  /// limit on file size.
  void check_room();

  /// Returns the log's spare room to the file system as well. It costs a few syncs.
  void shrink_log();

 private:
  void commit(const Statements& statements);
  void commit_with_retry(const Statements& statements);
  void restart_log();
  void vacuum_in_steps();

  std::mutex mutex_;
  Database database_;
  bool last_write_failed_ = false;
  /// The growth of the latest write, if that is known, and of the latest one that was refused.
  std::int64_t growth_bytes_ = 0;
  std::int64_t refused_bytes_ = 0;
};

}  // namespace truncres::jobs::sqlite
