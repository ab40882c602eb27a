// Working memory: aligned, on huge pages where that pays, and counted against the caller's limit.
#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <truncres/control.hpp>
#include <utility>

namespace truncres::detail {

/// Counts the bytes that one computation holds. Thread-safe.
class Meter {
 public:
  explicit Meter(const Control& control) : control_(control) {}

  /// Throws MemoryLimitExceeded, and counts nothing, if the caller refuses the new level.
  void add(std::size_t bytes);
  void remove(std::size_t bytes) { level_ -= bytes; }

 private:
  const Control& control_;
  std::atomic<std::size_t> level_ = 0;
  std::atomic<std::size_t> allowed_ = 0;
  std::mutex asking_;
};

/// Bytes counted for as long as this lives, whoever allocates them.
class Charge {
 public:
  Charge() = default;
  Charge(Meter& meter, std::size_t count, std::size_t bytes_each);
  Charge(Charge&& other) noexcept { *this = std::move(other); }
  Charge& operator=(Charge&& other) noexcept {
    std::swap(meter_, other.meter_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Charge() {
    if (meter_ != nullptr) meter_->remove(bytes_);
  }

 private:
  Meter* meter_ = nullptr;
  std::size_t bytes_ = 0;
};

/// Uninitialised storage for count * size_each bytes, aligned to 64.
class Storage {
 public:
  Storage() = default;
  Storage(Meter& meter, std::size_t count, std::size_t size_each);
  Storage(Storage&& other) noexcept { *this = std::move(other); }
  Storage& operator=(Storage&& other) noexcept {
    std::swap(charge_, other.charge_);
    std::swap(block_, other.block_);
    std::swap(data_, other.data_);
    return *this;
  }
  ~Storage() { ::operator delete(block_); }

  template <class Number>
  [[nodiscard]] Number* data() const {
    return static_cast<Number*>(data_);
  }

 private:
  Charge charge_;
  void* block_ = nullptr;
  void* data_ = nullptr;
};

/// An uninitialised array of doubles.
class Scratch {
 public:
  Scratch() = default;
  Scratch(Meter& meter, std::size_t count, std::size_t length = 1)
      : storage_(meter, count, length * sizeof(double)) {}

  [[nodiscard]] double* data() const { return storage_.data<double>(); }

 private:
  Storage storage_;
};

}  // namespace truncres::detail
