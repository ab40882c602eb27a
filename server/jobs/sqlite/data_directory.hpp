#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace truncres::jobs::sqlite {

/// The directory of the database, which several servers may share. Each shows that it is alive by
/// locking one byte of a lock file. The kernel lifts that lock however the process ends, so no
/// timeout is needed.
class DataDirectory {
 public:
  /// Creates the directory and its files, private to the user. Throws StoreUnavailable.
  explicit DataDirectory(std::filesystem::path path);
  DataDirectory(const DataDirectory&) = delete;
  DataDirectory& operator=(const DataDirectory&) = delete;
  ~DataDirectory();

  /// Call this once the database is set up. Until then the constructors of other servers wait,
  /// because SQLite does not let two connections set up one new database at once.
  void end_setup() const;

  [[nodiscard]] std::filesystem::path database() const { return path_ / "jobs.sqlite"; }

  /// The random number that identifies this server. It is the offset of its locked byte.
  [[nodiscard]] std::int64_t server() const { return server_; }

  /// Whether the other server of this number is still there.
  [[nodiscard]] bool is_alive(std::int64_t server) const;

  /// Whether a new job of `bytes` leaves some of the disk free for the results of accepted jobs.
  [[nodiscard]] bool has_room_for(std::size_t bytes) const;

 private:
  std::filesystem::path path_;
  std::int64_t server_;
  int lock_file_ = -1;
};

}  // namespace truncres::jobs::sqlite
