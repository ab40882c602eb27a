#include "runtime/memory_account.hpp"

#include <limits>
#include <truncres/error.hpp>

namespace truncres::detail {
namespace {

constexpr std::size_t addressable_bytes = std::size_t{1} << 47;

// Few blocks below this size live at once, and counting them would cost tiny inputs dearly.
constexpr std::size_t smallest_counted = 4096;

}  // namespace

void MemoryAccount::add(std::size_t bytes) {
  const std::size_t level = level_ += bytes;
  if (level <= allowed_ || !control_.allow_memory) return;
  try {
    const std::lock_guard lock(asking_);
    if (level <= allowed_) return;
    if (!control_.allow_memory(level)) throw MemoryLimitExceeded(level);
    allowed_ = level;
  } catch (...) {
    remove(bytes);
    throw;
  }
}

std::size_t checked_size(std::size_t count, std::size_t size_each) {
  std::size_t size = 0;
  if (__builtin_mul_overflow(count, size_each, &size))
    size = std::numeric_limits<std::size_t>::max();
  if (size >= addressable_bytes) throw MemoryLimitExceeded(size);
  return size;
}

Charge::Charge(MemoryAccount& account, std::size_t count, std::size_t bytes_each) {
  const std::size_t bytes = checked_size(count, bytes_each);
  if (bytes < smallest_counted) return;
  account.add(bytes);
  account_ = &account;
  bytes_ = bytes;
}

}  // namespace truncres::detail
