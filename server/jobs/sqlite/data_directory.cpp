#include "jobs/sqlite/data_directory.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <string>
#include <system_error>
#include <utility>

#include "jobs/ids.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {
namespace {

constexpr std::uintmax_t largest_margin = std::uintmax_t{64} << 20;
constexpr std::int64_t setup_byte = 0;
/// SQLite deletes its log when the database is closed, and cannot open it without room for a new
/// one. In between, this file holds that room.
constexpr const char* spare_file = "jobs.spare";
constexpr off_t spare_bytes = 576 << 10;

struct flock byte_lock(std::int64_t offset, short type = F_WRLCK) {
  struct flock lock {};
  lock.l_type = type;
  lock.l_whence = SEEK_SET;
  lock.l_start = offset;
  lock.l_len = 1;
  return lock;
}

StoreUnavailable cannot(const std::string& verb, int error) {
  return StoreUnavailable("cannot " + verb +
                          " the data directory: " + std::generic_category().message(error));
}

}  // namespace

DataDirectory::DataDirectory(std::filesystem::path path)
    : path_(std::move(path)), server_(1 + std::stoll(random_id().substr(0, 15), nullptr, 16)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (error) throw cannot("create", error.value());

  // SQLite would create a database that everyone can read. This creates it without opening it,
  // since closing a file lifts all the POSIX locks that the process has on that file.
  ::mknod(database().c_str(), S_IFREG | S_IRUSR | S_IWUSR, 0);

  lock_file_ = ::open((path_ / "jobs.lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
  if (lock_file_ < 0) throw cannot("write to", errno);
  for (const std::int64_t offset : {setup_byte, server_}) {
    struct flock lock = byte_lock(offset);
    if (::fcntl(lock_file_, F_OFD_SETLKW, &lock) == 0) continue;
    const int cause = errno;
    ::close(lock_file_);
    throw cannot("lock", cause);
  }
  std::filesystem::remove(path_ / spare_file, error);
}

DataDirectory::~DataDirectory() {
  const int spare = ::open((path_ / spare_file).c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600);
  if (spare >= 0) {
    ::posix_fallocate(spare, 0, spare_bytes);
    ::close(spare);
  }
  ::close(lock_file_);
}

void DataDirectory::end_setup() const {
  struct flock lock = byte_lock(setup_byte, F_UNLCK);
  if (::fcntl(lock_file_, F_OFD_SETLK, &lock) != 0) throw cannot("unlock", errno);
}

bool DataDirectory::is_alive(std::int64_t server) const {
  struct flock lock = byte_lock(server);
  if (::fcntl(lock_file_, F_OFD_GETLK, &lock) != 0) throw cannot("lock", errno);
  return lock.l_type != F_UNLCK;
}

bool DataDirectory::has_room_for(std::size_t bytes) const {
  std::error_code error;
  const std::filesystem::space_info disk = std::filesystem::space(path_, error);
  if (error || disk.capacity == 0) return true;
  // A request is on disk twice for a moment: in the write-ahead log and in the database.
  return disk.available >= 2 * bytes + std::min(disk.capacity / 4, largest_margin);
}

}  // namespace truncres::jobs::sqlite
