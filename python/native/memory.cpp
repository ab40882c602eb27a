#include "memory.hpp"

#include <malloc.h>

#include <algorithm>
#include <atomic>

#include "api/resources.hpp"

namespace truncres::python {
namespace {

std::atomic<std::size_t> held_by_all = 0;

/// Counts what other calls hold as free, since they are held to the same limit.
std::size_t free_memory(unsigned threads) {
  const std::size_t resident = api::resident_bytes();
  const std::size_t ours = std::min<std::size_t>(held_by_all, resident);
  // Under a limit on address space, what the process holds has been taken off already.
  std::size_t bytes = api::available_memory(threads);
  if (!api::address_space_limit()) bytes -= std::min(bytes, resident);
  return bytes + ours;
}

}  // namespace

// The last third is for the allocator's waste, and for the result as Python objects.
MemoryShare::MemoryShare(unsigned threads) : limit_(free_memory(threads) / 3 * 2) {}

MemoryShare::~MemoryShare() { held_by_all -= level_; }

bool MemoryShare::grow_to(std::size_t level) {
  if (level <= level_) return true;
  const std::size_t more = level - level_;
  if (held_by_all.fetch_add(more) + more > limit_) {
    held_by_all -= more;
    return false;
  }
  level_ = level;
  return true;
}

void keep_to_one_heap_if_limited() {
  if (api::address_space_limit()) mallopt(M_ARENA_MAX, 1);  // NOLINT(concurrency-mt-unsafe)
}

}  // namespace truncres::python
