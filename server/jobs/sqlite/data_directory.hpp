#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>

namespace truncres::jobs::sqlite {

/// One server's presence in a data directory, which several may share. Each locks a byte of one
/// file. The kernel lifts the lock however a process ends, so no timeout has to guess who is alive.
class DataDirectory {
 public:
  /// Creates the directory and its files, private to the user. Throws StoreUnavailable.
  explicit DataDirectory(std::filesystem::path path);
  DataDirectory(const DataDirectory&) = delete;
  DataDirectory& operator=(const DataDirectory&) = delete;
  ~DataDirectory();

  /// Lets other servers in. Until then their constructors wait, as SQLite does not let two
  /// connections set up one new database at once.
  void end_setup() const;

  [[nodiscard]] std::filesystem::path database() const { return path_ / "jobs.sqlite"; }

  /// The number of this server: the offset of its byte, drawn at random.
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
