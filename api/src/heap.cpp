#include "api/heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <atomic>
#include <limits>

#include "api/resources.hpp"

namespace truncres::api {
namespace {

/// The largest block that glibc will serve from a thread's own heap.
constexpr std::size_t largest_heap_block = std::size_t{32} << 20;

std::atomic<std::size_t> allowance = std::numeric_limits<std::size_t>::max() / 2;
std::atomic<std::size_t> resident_after_trim = 0;

void set_option(int option, std::size_t value) {
  mallopt(option, static_cast<int>(value));  // NOLINT(concurrency-mt-unsafe): no threads yet
}

}  // namespace

void configure_heap(std::size_t bytes, unsigned threads) {
  allowance = bytes;
  const std::size_t kept = std::min(bytes / threads, 2 * largest_heap_block);
  set_option(M_MMAP_THRESHOLD, kept / 2);
  set_option(M_TRIM_THRESHOLD, kept);
  // Each further arena takes 64 MiB of address space before it holds anything.
  if (address_space_limit()) set_option(M_ARENA_MAX, 1);
}

void trim_heap() {
  malloc_trim(0);
  resident_after_trim = resident_bytes();
}

void trim_heap_if_large() {
  const std::size_t resident = resident_bytes();
  if (resident < resident_after_trim) resident_after_trim = resident;
  if (resident > resident_after_trim + allowance) trim_heap();
}

}  // namespace truncres::api
