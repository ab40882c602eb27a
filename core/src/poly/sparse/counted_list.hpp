#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <deque>
#include <utility>

#include "runtime/quota.hpp"

namespace truncres::sparse {

/// What the allocator takes for one block beyond the bytes asked for, at most.
inline constexpr std::size_t block_overhead = 24;

constexpr std::size_t heap_bytes(std::uint64_t /*word*/) { return 0; }

inline std::size_t limbs(const mpq_class& number) {
  return mpz_size(number.get_num_mpz_t()) + mpz_size(number.get_den_mpz_t());
}

/// By the limbs allocated, which after a cancellation may be many more than are in use.
inline std::size_t heap_bytes(const mpq_class& number) {
  const std::size_t allocated = number.get_num_mpz_t()->_mp_alloc;
  return 2 * block_overhead + (allocated + number.get_den_mpz_t()->_mp_alloc) * sizeof(mp_limb_t);
}

/// A list whose memory, with its entries' heap_bytes, is charged to a quota. It grows by blocks, so
/// that no step of its growth is too long to interrupt.
template <class T>
class CountedList {
 public:
  explicit CountedList(Quota& quota) : memory_(quota, empty_bytes) {}

  [[nodiscard]] Quota& quota() const { return memory_.quota(); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] auto begin() { return entries_.begin(); }
  [[nodiscard]] auto end() { return entries_.end(); }
  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }
  [[nodiscard]] const T& front() const { return entries_.front(); }
  [[nodiscard]] const T& back() const { return entries_.back(); }

  void push_back(const T& entry) {
    memory_.add(entry_bytes + heap_bytes(entry));
    entries_.push_back(entry);
  }

  void push_front(const T& entry) {
    memory_.add(entry_bytes + heap_bytes(entry));
    entries_.push_front(entry);
  }

  /// To be called before entries grow in place; truncate() settles the account.
  void expect_growth(std::size_t bytes) { memory_.add(bytes); }

  /// Keeps the first `size` entries, and counts their memory anew.
  void truncate(std::size_t size) {
    for (; entries_.size() > size; quota().work()) entries_.pop_back();
    std::size_t bytes = empty_bytes + size * entry_bytes;
    for (const T& entry : entries_) bytes += heap_bytes(entry);
    memory_.resize(bytes);
  }

  friend void swap(CountedList& a, CountedList& b) noexcept {
    std::swap(a.memory_, b.memory_);
    a.entries_.swap(b.entries_);
  }

 private:
  // A deque starts with a block and an index, and each block has its overhead.
  static constexpr std::size_t empty_bytes = 640;
  static constexpr std::size_t entry_bytes = sizeof(T) + sizeof(T) / 8;

  Reservation memory_;
  std::deque<T> entries_;
};

}  // namespace truncres::sparse
