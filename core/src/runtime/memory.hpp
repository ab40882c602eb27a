// Working memory: aligned, counted, and on huge pages once there is much of it.
#pragma once

#include <cstddef>
#include <list>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "runtime/meter.hpp"

namespace truncres::detail {

/// One computation's larger blocks, cut from regions of huge pages and reused until it ends.
/// Faulting in small pages can take longer than all the arithmetic on them, above all in a virtual
/// machine. Thread-safe.
class Memory : public Meter {
 public:
  using Meter::Meter;

  /// Whether a block of this size should come from here and not from the heap.
  [[nodiscard]] bool pools(std::size_t bytes) const;

  /// Aligned to 64.
  [[nodiscard]] std::byte* take(std::size_t bytes);
  void give_back(const std::byte* block) noexcept;

 private:
  struct Region {
    Region(Meter& meter, std::size_t bytes);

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

/// Uninitialised storage for count * size_each bytes, aligned to 64.
class Storage {
 public:
  Storage() = default;
  Storage(Memory& memory, std::size_t count, std::size_t size_each);
  Storage(Storage&& other) noexcept { *this = std::move(other); }
  Storage& operator=(Storage&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(pool_, other.pool_);
    std::swap(charge_, other.charge_);
    std::swap(allocation_, other.allocation_);
    return *this;
  }
  ~Storage() {
    if (pool_ != nullptr) pool_->give_back(data<std::byte>());
  }

  template <class Number>
  [[nodiscard]] Number* data() const {
    return static_cast<Number*>(data_);
  }

 private:
  void* data_ = nullptr;
  // The block is either the pool's, or charged and allocated on its own.
  Memory* pool_ = nullptr;
  Charge charge_;
  std::unique_ptr<std::byte[]> allocation_;
};

/// An uninitialised array of doubles.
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
