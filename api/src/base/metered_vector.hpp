#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/meter.hpp"

namespace truncres::api {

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

/// A vector whose memory, with its entries' heap_bytes, is charged to a meter, and whose growth
/// can be interrupted.
template <class T>
class MeteredVector {
 public:
  explicit MeteredVector(Meter& meter) : memory_(meter) {}

  [[nodiscard]] Meter& meter() const { return memory_.meter(); }
  [[nodiscard]] std::size_t size() const { return entries_.size(); }
  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] auto begin() { return entries_.begin(); }
  [[nodiscard]] auto end() { return entries_.end(); }
  [[nodiscard]] auto begin() const { return entries_.begin(); }
  [[nodiscard]] auto end() const { return entries_.end(); }
  [[nodiscard]] const T& front() const { return entries_.front(); }
  [[nodiscard]] const T& back() const { return entries_.back(); }
  T& operator[](std::size_t index) { return entries_[index]; }

  void push_back(T entry) {
    if (entries_.size() == entries_.capacity()) grow();
    memory_.add(heap_bytes(entry));
    entries_.push_back(std::move(entry));
  }

  /// To be called before entries grow in place; truncate() settles the account.
  void expect_growth(std::size_t bytes) { memory_.add(bytes); }

  /// Keeps the first `size` entries, and counts their memory anew.
  void truncate(std::size_t size) {
    shorten(size);
    std::size_t bytes = entries_.capacity() * sizeof(T);
    for (const T& entry : entries_) bytes += heap_bytes(entry);
    memory_.resize(bytes);
  }

 private:
  void shorten(std::size_t size) {
    for (; entries_.size() > size; meter().work()) entries_.pop_back();
  }

  void grow() {
    const std::size_t capacity = std::max<std::size_t>(2 * entries_.size(), 8);
    const Reservation old_block(meter(), entries_.size() * (sizeof(T) + heap_bytes(T{})));
    memory_.add((capacity - entries_.size()) * sizeof(T));
    std::vector<T> larger;
    larger.reserve(capacity);
    for (T& entry : entries_) {
      meter().work();
      larger.push_back(std::move(entry));
    }
    shorten(0);
    entries_ = std::move(larger);
  }

  Reservation memory_;
  std::vector<T> entries_;
};

}  // namespace truncres::api
