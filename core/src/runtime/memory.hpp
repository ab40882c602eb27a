// Working memory: aligned, counted, and on huge pages once there is much of it.
#pragma once

#include <cstddef>
#include <list>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "runtime/memory_account.hpp"

namespace truncres::detail {

/// Larger blocks, cut from regions of huge pages and reused. Faulting in small pages can take
/// longer than all the arithmetic on them, above all in a virtual machine. Thread-safe.
class alignas(64) Arena {
 public:
  /// Aligned to 64. New regions are charged to the account.
  [[nodiscard]] std::byte* take(MemoryAccount& account, std::size_t bytes);
  void give_back(const std::byte* block) noexcept;

 private:
  struct Region {
    Region(MemoryAccount& account, std::size_t bytes);

    /// The first gap that is long enough, now taken; null if there is none.
    std::byte* take(std::size_t bytes);

    Charge charge;
    std::unique_ptr<std::byte[]> allocation;
    std::byte* begin;
    std::byte* end;
    std::vector<std::pair<std::byte*, std::byte*>> taken;  // in order
  };

  std::mutex mutex_;
  std::list<Region> regions_;
};

/// One computation's memory. Its threads draw on different arenas, so that a block that is reused
/// is still in the cache of the core that gets it.
class Memory : public MemoryAccount {
 public:
  Memory(const Control& control, unsigned threads)
      : MemoryAccount(control), helpers_(threads - 1) {}

  /// Where this thread should take a block of this size from; null for the heap.
  [[nodiscard]] Arena* arena_for(std::size_t bytes);

 private:
  std::thread::id caller_ = std::this_thread::get_id();
  Arena callers_;
  std::vector<Arena> helpers_;
};

/// Uninitialised storage for count * size_each bytes, aligned to 64.
class Storage {
 public:
  Storage() = default;
  Storage(Memory& memory, std::size_t count, std::size_t size_each);
  Storage(Storage&& other) noexcept { *this = std::move(other); }
  Storage& operator=(Storage&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(arena_, other.arena_);
    std::swap(charge_, other.charge_);
    std::swap(allocation_, other.allocation_);
    return *this;
  }
  ~Storage() {
    if (arena_ != nullptr) arena_->give_back(data<std::byte>());
  }

  template <class Number>
  [[nodiscard]] Number* data() const {
    return static_cast<Number*>(data_);
  }

 private:
  void* data_ = nullptr;
  // The block is either the arena's, or charged and allocated on its own.
  Arena* arena_ = nullptr;
  Charge charge_;
  std::unique_ptr<std::byte[]> allocation_;
};

/// An uninitialised array of doubles for the kernels to work in. It never holds a value of its own,
/// so const fixes its place and not its contents.
class Scratch {
 public:
  Scratch() = default;
  Scratch(Memory& memory, std::size_t count, std::size_t length = 1)
      : storage_(memory, count, length * sizeof(double)) {}

  [[nodiscard]] double* data() const { return storage_.data<double>(); }

 private:
  Storage storage_;
};

}  // namespace truncres::detail
