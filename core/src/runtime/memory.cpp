#include "runtime/memory.hpp"

#include <sys/mman.h>

#include <cstdint>

namespace truncres::detail {
namespace {

constexpr std::size_t cache_line = 64;
constexpr std::size_t huge_page = std::size_t{2} << 20;

// A computation that holds less than this ends sooner than the system clears one huge page.
constexpr std::size_t pooling_level = 192 << 10;
constexpr std::size_t smallest_pooled = 8 << 10;

std::size_t rounded_up(std::size_t n, std::size_t unit) { return (n + unit - 1) / unit * unit; }

std::byte* aligned(std::byte* address, std::size_t unit) {
  return address + (-reinterpret_cast<std::uintptr_t>(address) & (unit - 1));
}

}  // namespace

Arena::Region::Region(MemoryAccount& account, std::size_t bytes)
    : charge(account, bytes, 1),
      allocation(std::make_unique_for_overwrite<std::byte[]>(bytes + huge_page)),
      begin(aligned(allocation.get(), huge_page)),
      end(begin + bytes) {
#ifdef MADV_HUGEPAGE
  madvise(begin, bytes, MADV_HUGEPAGE);
#endif
}

std::byte* Arena::Region::take(std::size_t bytes) {
  std::byte* gap = begin;
  auto next = taken.begin();
  for (; next != taken.end() && std::cmp_less(next->first - gap, bytes); ++next) gap = next->second;
  if (std::cmp_less(end - gap, bytes)) return nullptr;
  taken.emplace(next, gap, gap + bytes);
  return gap;
}

std::byte* Arena::take(MemoryAccount& account, std::size_t bytes) {
  bytes = rounded_up(bytes, cache_line);
  const std::lock_guard lock(mutex_);
  // Short regions come first, so that a small block does not keep a long one from being reused.
  for (Region& region : regions_) {
    if (std::byte* block = region.take(bytes)) return block;
  }
  regions_.remove_if([](const Region& region) { return region.taken.empty(); });
  auto longer = regions_.begin();
  while (longer != regions_.end() && std::cmp_less(longer->end - longer->begin, bytes)) ++longer;
  return regions_.emplace(longer, account, rounded_up(bytes, huge_page))->take(bytes);
}

void Arena::give_back(const std::byte* block) noexcept {
  const std::lock_guard lock(mutex_);
  for (Region& region : regions_) {
    if (block < region.begin || block >= region.end) continue;
    std::erase_if(region.taken, [block](const auto& range) { return range.first == block; });
    return;
  }
}

Arena* Memory::arena_for(std::size_t bytes) {
  if (bytes < smallest_pooled || level() + bytes < pooling_level) return nullptr;
  const std::thread::id self = std::this_thread::get_id();
  if (self == caller_ || helpers_.empty()) return &callers_;
  return &helpers_[std::hash<std::thread::id>()(self) % helpers_.size()];
}

Storage::Storage(Memory& memory, std::size_t count, std::size_t size_each) {
  const std::size_t bytes = checked_size(count, size_each);
  if (Arena* arena = memory.arena_for(bytes)) {
    data_ = arena->take(memory, bytes);
    arena_ = arena;
    return;
  }
  charge_ = Charge(memory, bytes, 1);
  allocation_ = std::make_unique_for_overwrite<std::byte[]>(bytes + cache_line - 1);
  data_ = aligned(allocation_.get(), cache_line);
}

}  // namespace truncres::detail
