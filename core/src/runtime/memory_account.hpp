#pragma once

#include <atomic>
#include <cstddef>
#include <mutex>
#include <truncres/control.hpp>
#include <utility>

namespace truncres::detail {

/// Counts the bytes that one computation holds, against its caller's limit. Thread-safe.
class MemoryAccount {
 public:
  explicit MemoryAccount(const Control& control) : control_(control) {}

  [[nodiscard]] std::size_t level() const { return level_; }

  /// Throws MemoryLimitExceeded, and counts nothing, if the caller refuses the new level.
  void add(std::size_t bytes);
  void remove(std::size_t bytes) { level_ -= bytes; }

 private:
  const Control& control_;
  std::atomic<std::size_t> level_ = 0;
  std::atomic<std::size_t> allowed_ = 0;
  std::mutex asking_;
};

/// count * size_each. Throws MemoryLimitExceeded if no machine could address that many bytes.
[[nodiscard]] std::size_t checked_size(std::size_t count, std::size_t size_each);

/// Bytes counted for as long as this lives, whoever allocates them.
class Charge {
 public:
  Charge() = default;
  Charge(MemoryAccount& account, std::size_t count, std::size_t bytes_each);
  Charge(Charge&& other) noexcept { *this = std::move(other); }
  Charge& operator=(Charge&& other) noexcept {
    std::swap(account_, other.account_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Charge() {
    if (account_ != nullptr) account_->remove(bytes_);
  }

 private:
  MemoryAccount* account_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace truncres::detail
