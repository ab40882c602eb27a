// The layouts and locks used here are specified in sqlite.org/fileformat2.html and walformat.html.
#include "jobs/sqlite/recovery.hpp"

#include <endian.h>
#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <string>
#include <system_error>

#include "jobs/sqlite/database.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {
namespace {

// The log is a header and then frames. A frame is a header and then a page.
constexpr off_t log_header_bytes = 32;
constexpr off_t frame_header_bytes = 24;
constexpr off_t page_size_in_log = 8;
constexpr off_t database_pages_in_frame = 4;
constexpr off_t committed_frames_in_index = 16;
/// The log's first word is this or the next number, until it is replaced by a count of frames.
constexpr std::uint32_t log_magic = 0x377f0682;

void require_success(bool succeeded) {
  if (succeeded) return;
  throw StoreUnavailable(
      "the disk of the data directory is full, and the database's log cannot be "
      "moved: " +
      std::generic_category().message(errno));
}

class OpenFile {
 public:
  explicit OpenFile(const std::string& path, int mode = O_RDWR)
      : descriptor_(::open(path.c_str(), mode | O_CLOEXEC)) {
    require_success(descriptor_ >= 0);
  }
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() { ::close(descriptor_); }

  void read(void* data, off_t size, off_t offset) const {
    require_success(::pread(descriptor_, data, size, offset) == size);
  }
  [[nodiscard]] std::uint32_t word(off_t offset) const {
    std::uint32_t value = 0;
    read(&value, sizeof value, offset);
    return value;
  }
  [[nodiscard]] bool write(const void* data, off_t size, off_t offset) const {
    return ::pwrite(descriptor_, data, size, offset) == size;
  }
  [[nodiscard]] off_t size() const { return ::lseek(descriptor_, 0, SEEK_END); }
  void truncate(off_t size) const { require_success(::ftruncate(descriptor_, size) == 0); }
  void sync() const { require_success(::fsync(descriptor_) == 0); }
  void punch_hole(off_t start, off_t end) const {
    constexpr int mode = FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE;
    require_success(::fallocate(descriptor_, mode, start, end - start) == 0);
  }
  /// Fails if a connection has the file open, since each holds a shared lock on a part of it.
  void lock() const {
    struct flock whole {};
    whole.l_type = F_WRLCK;
    require_success(::fcntl(descriptor_, F_OFD_SETLK, &whole) == 0);
  }

 private:
  int descriptor_;
};

off_t frame_start(off_t frame, off_t page_size) {
  return log_header_bytes + frame * (frame_header_bytes + page_size);
}

bool checkpoint_lacks_room(const std::filesystem::path& file, int known_version) {
  Database database(file);
  if (database.integer("PRAGMA user_version") > known_version) return false;
  try {
    database.script("PRAGMA wal_checkpoint(PASSIVE)");
    return false;
  } catch (const StoreOutOfSpace&) {
    return true;
  }
}

/// Cuts the log to its committed frames and renames it, so that SQLite never reads a part of it.
void detach_log(const std::string& database, const std::string& detached) {
  const std::string log_path = database + "-wal";
  const OpenFile log(log_path);
  const off_t frames = OpenFile(database + "-shm").word(committed_frames_in_index);
  const off_t end = frame_start(frames, be32toh(log.word(page_size_in_log)));
  require_success(frames > 0 && end <= log.size());
  // A file system that cannot punch holes fails here, while nothing has changed.
  log.punch_hole(end, end + 1);
  log.truncate(end);
  log.sync();
  require_success(std::rename(log_path.c_str(), detached.c_str()) == 0);
}

/// Copies the frames in order. Whenever the disk is full, it records in the log's first word how
/// many are safely copied, and frees those.
void move_pages(const OpenFile& log, const OpenFile& database) {
  const off_t page_size = be32toh(log.word(page_size_in_log));
  const off_t frames = (log.size() - log_header_bytes) / (frame_header_bytes + page_size);
  const off_t database_pages =
      be32toh(log.word(frame_start(frames - 1, page_size) + database_pages_in_frame));
  std::string page(page_size, 0);
  const auto copy = [&](off_t frame) {
    const off_t start = frame_start(frame, page_size);
    const off_t number = be32toh(log.word(start));
    log.read(page.data(), page_size, start + frame_header_bytes);
    return number > database_pages ||
           database.write(page.data(), page_size, (number - 1) * page_size);
  };

  const std::uint32_t first_word = be32toh(log.word(0));
  for (std::uint32_t frame = first_word >= log_magic ? 0 : first_word; frame < frames; ++frame) {
    if (copy(frame)) continue;
    database.sync();
    const std::uint32_t copied = htobe32(frame);
    require_success(log.write(&copied, sizeof copied, 0));
    log.sync();
    if (frame > 0) log.punch_hole(log_header_bytes, frame_start(frame, page_size));
    log.sync();
    require_success(copy(frame));
  }
  database.truncate(database_pages * page_size);
  database.sync();
}

}  // namespace

void recover_full_log(const std::filesystem::path& database, int known_version) {
  const std::string path = database;
  const std::string detached = path + "-recovery";
  const auto exists = [](const std::string& file) { return ::access(file.c_str(), F_OK) == 0; };
  if (!exists(detached) && !(exists(path + "-wal") && checkpoint_lacks_room(path, known_version))) {
    return;
  }
  const OpenFile file(path);
  const OpenFile directory(database.parent_path(), O_RDONLY);
  file.lock();
  if (!exists(detached)) detach_log(path, detached);
  // The log's index makes room for the first pages.
  ::unlink((path + "-shm").c_str());
  directory.sync();
  move_pages(OpenFile(detached), file);
  require_success(::unlink(detached.c_str()) == 0);
  directory.sync();
}

}  // namespace truncres::jobs::sqlite
