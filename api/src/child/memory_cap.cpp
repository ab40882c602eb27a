#include "child/memory_cap.hpp"

#include <gmp.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <new>

#include "api/resources.hpp"

// Null in a program without FLINT.
extern "C" [[gnu::weak]] void __flint_set_memory_functions(void* (*)(std::size_t),
                                                           void* (*)(std::size_t, std::size_t),
                                                           void* (*)(void*, std::size_t),
                                                           void (*)(void*));

namespace truncres::api {
namespace {

#ifdef TRUNCRES_SANITIZED
constexpr bool can_cap_memory = false;
#else
constexpr bool can_cap_memory = true;
#endif

/// For the allocator's waste, and the small blocks and tables that nobody counts.
constexpr std::size_t uncounted_bytes = std::size_t{8} << 20;
constexpr std::size_t least_growth = std::size_t{2} << 20;

MemoryCap* cap_of_process = nullptr;

template <class Allocate>
void* with_room(std::size_t size, Allocate allocate) {
  for (;; cap_of_process->make_room(size)) {
    if (void* block = allocate(); block != nullptr || size == 0) return block;
  }
}

void* capped_malloc(std::size_t size) {
  return with_room(size, [&] { return std::malloc(size); });
}

void* capped_calloc(std::size_t count, std::size_t size) {
  return with_room(count * size, [&] { return std::calloc(count, size); });
}

void* capped_realloc(void* block, std::size_t size) {
  return with_room(size, [&] { return std::realloc(block, size); });
}

/// A library that gets no memory aborts or crashes at once, while errno still tells.
void on_fault(int signal) {
  if (errno != ENOMEM) return static_cast<void>(std::raise(signal));
  cap_of_process->record_lack(1);
  _exit(EXIT_FAILURE);
}

void watch_allocations() {
  std::set_new_handler([] { cap_of_process->make_room(0); });
  mp_set_memory_functions(
      capped_malloc,
      [](void* block, std::size_t, std::size_t size) { return capped_realloc(block, size); },
      nullptr);
  if (__flint_set_memory_functions != nullptr) {
    __flint_set_memory_functions(capped_malloc, capped_calloc, capped_realloc, std::free);
  }
  struct sigaction action {};
  action.sa_handler = on_fault;
  action.sa_flags = static_cast<int>(SA_RESETHAND);
  for (const int signal : {SIGABRT, SIGSEGV}) sigaction(signal, &action, nullptr);
}

// Unlike the limit on all address space, this one leaves out code, and what malloc only reserves.
rlimit data_limit() {
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  return limit;
}

void set_data_limit(std::size_t bytes) {
  static const rlim_t hard = data_limit().rlim_max;
  const rlimit limit{bytes, hard};
  if (can_cap_memory) setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace

MemoryCap::MemoryCap(Channel& channel, Board& board)
    : channel_(channel), board_(board), inherited_limit_(data_limit().rlim_cur) {
  cap_of_process = this;
  if (can_cap_memory) watch_allocations();
}

std::size_t MemoryCap::measure_base() {
  const std::scoped_lock lock(mutex_);
  return base_ = can_cap_memory ? data_bytes() : 0;
}

void MemoryCap::impose(std::size_t granted, std::size_t limit, std::size_t spare) {
  const std::scoped_lock lock(mutex_);
  granted_ = granted;
  limit_ = limit;
  spare_ = spare;
  counted_ = untouched_ = 0;
  apply();
  errno = 0;
}

void MemoryCap::lift() {
  const std::scoped_lock lock(mutex_);
  limit_ = 0;
  set_data_limit(inherited_limit_);
}

std::size_t MemoryCap::granted() {
  const std::scoped_lock lock(mutex_);
  return granted_;
}

bool MemoryCap::allow(std::size_t level) {
  const std::scoped_lock lock(mutex_);
  counted_ = std::max(counted_, level);
  return level <= granted_ || ask_for(level);
}

void MemoryCap::allow_stack() {
  const std::scoped_lock lock(mutex_);
  base_ += stack_bytes();
  apply();
}

void MemoryCap::make_room(std::size_t size) {
  const std::scoped_lock lock(mutex_);
  errno = 0;
  if (size <= limit_ && limit_ > 0) {
    const std::size_t mapped = data_bytes();
    const std::size_t empty = mapped - std::min(mapped, std::max(base_, resident_bytes()));
    if (std::min(empty, counted_) >= untouched_ + least_growth) {
      untouched_ = std::min(empty, counted_);
      return apply();
    }
    const std::size_t growth = std::max({size, granted_ / 4, least_growth});
    if (granted_ < limit_ && ask_for(granted_ + std::min(growth, limit_ - granted_))) return;
  }
  // Without a cap in force it is the system that refuses, and no grant would help.
  record_lack(limit_ > 0 ? std::max<std::size_t>(size, 1) : SIZE_MAX);
  _exit(EXIT_FAILURE);
}

bool MemoryCap::ask_for(std::size_t bytes) {
  channel_.send(MessageKind::need, bytes);
  const std::optional<Message> answer = channel_.receive();
  if (!answer || answer->number == 0) return false;
  granted_ = answer->number;
  apply();
  return true;
}

void MemoryCap::apply() const {
  const std::size_t beside = base_ + uncounted_bytes + spare_ + untouched_;
  const bool fits = beside < inherited_limit_ && granted_ < inherited_limit_ - beside;
  set_data_limit(fits && base_ > 0 ? beside + granted_ : inherited_limit_);
}

}  // namespace truncres::api
