#pragma once

#include <atomic>
#include <cstddef>
#include <utility>

namespace truncres::server {

/// A number of bytes that leases draw on. Safe to use from many threads; nothing here blocks.
class Budget {
 public:
  explicit Budget(std::size_t capacity) noexcept : capacity_(capacity) {}

  [[nodiscard]] std::size_t capacity() const noexcept { return capacity_; }
  [[nodiscard]] std::size_t used() const noexcept { return used_; }

 private:
  friend class Lease;

  const std::size_t capacity_;
  std::atomic<std::size_t> used_ = 0;
};

/// Bytes held out of a budget, which must outlive it. Keep it beside the memory that it stands for.
class Lease {
 public:
  Lease() = default;
  explicit Lease(Budget& budget) noexcept : budget_(&budget) {}
  Lease(Lease&& other) noexcept : budget_(other.budget_), bytes_(std::exchange(other.bytes_, 0)) {}
  Lease& operator=(Lease&& other) noexcept;
  ~Lease() { shrink_to(0); }

  [[nodiscard]] std::size_t bytes() const noexcept { return bytes_; }

  /// Holds at least `bytes` and returns true, or changes nothing and returns false.
  [[nodiscard]] bool grow_to(std::size_t bytes) noexcept { return grow_to(bytes, bytes); }

  /// The same, but fails unless the budget also has room for the lease to reach `eventually`. If
  /// all leases grow this way they cannot deadlock: the one that grew last can reach its end.
  [[nodiscard]] bool grow_to(std::size_t bytes, std::size_t eventually) noexcept;

  /// Gives back whatever is held beyond `bytes`.
  void shrink_to(std::size_t bytes) noexcept;

 private:
  Budget* budget_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace truncres::server
