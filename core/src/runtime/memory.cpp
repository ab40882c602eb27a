#include "runtime/memory.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <limits>
#include <memory>
#include <truncres/error.hpp>

namespace truncres::detail {
namespace {

constexpr std::size_t kCacheLine = 64;
constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::size_t kAddressable = std::size_t{1} << 47;

// Few blocks below this size live at once, and counting them would cost tiny inputs dearly.
constexpr std::size_t kSmallestCounted = 4096;

}  // namespace

void Meter::add(std::size_t bytes) {
  const std::size_t level = level_ += bytes;
  if (level <= allowed_ || !control_.allow_memory) return;
  const std::lock_guard lock(asking_);
  if (level <= allowed_) return;
  if (!control_.allow_memory(level)) {
    remove(bytes);
    throw MemoryLimitExceeded(level);
  }
  allowed_ = level;
}

Charge::Charge(Meter& meter, std::size_t count, std::size_t bytes_each) {
  std::size_t bytes = 0;
  if (__builtin_mul_overflow(count, bytes_each, &bytes)) {
    throw MemoryLimitExceeded(std::numeric_limits<std::size_t>::max());
  }
  if (bytes >= kAddressable) throw MemoryLimitExceeded(bytes);
  if (bytes < kSmallestCounted) return;
  meter.add(bytes);
  meter_ = &meter;
  bytes_ = bytes;
}

Storage::Storage(Meter& meter, std::size_t count, std::size_t size_each)
    : charge_(meter, count, size_each) {
  // Faulting in small pages takes about as long as the arithmetic that then runs on them.
  const std::size_t bytes = count * size_each;
  const std::size_t alignment = bytes >= kHugePage ? kHugePage : kCacheLine;
  std::size_t space = bytes + alignment;
  data_ = block_ = ::operator new(space);
  std::align(alignment, bytes, data_, space);
#ifdef MADV_HUGEPAGE
  if (alignment == kHugePage) madvise(data_, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

}  // namespace truncres::detail
