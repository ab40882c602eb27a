// The limits on the work, the memory and the sizes of sparse arithmetic, and of reading text.
#pragma once

#include <algorithm>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <truncres/control.hpp>
#include <truncres/error.hpp>
#include <utility>

#include "runtime/memory_account.hpp"

namespace truncres::sparse {

/// By default there is none.
struct QuotaLimits {
  /// Levels of brackets.
  std::size_t nesting = SIZE_MAX;
  /// In either variable.
  std::size_t degree = SIZE_MAX;
  /// Of a numerator or a denominator.
  std::size_t number_bits = SIZE_MAX;
  /// The predicted size of one product or power.
  std::size_t expansion_bytes = SIZE_MAX;
  std::size_t memory_bytes = SIZE_MAX;
  /// In the units of Quota::work. It may be passed by an eighth before that is noticed.
  std::size_t work = SIZE_MAX;
};

/// One of the QuotaLimits would be passed.
class LimitExceeded : public InvalidInput {
 public:
  /// The message is "`what` is `asked`, over the limit of `limit`".
  LimitExceeded(std::string_view what, std::string_view asked, std::string_view limit);
};

/// Counts one thread's work and memory against limits. Every loop whose length the input chooses
/// reports its work here. Every allocation whose size the input chooses is charged here before it
/// is made, because GMP cannot survive a failed one.
class Quota {
 public:
  using Clock = std::chrono::steady_clock;

  /// Holds whatever the limits say, so that sums of degrees fit 32 bits and products 64.
  static constexpr std::size_t highest_degree = (std::size_t{1} << 30) - 1;

  /// `control` must outlive the quota. A quota that is part of a larger computation is given that
  /// computation's `account`, so that Control::allow_memory hears of the total.
  Quota(const QuotaLimits& limits, const Control& control, detail::MemoryAccount* account = nullptr)
      : limits_(limits),
        control_(control),
        account_(account != nullptr ? *account : own_account_) {}
  Quota(const Quota&) = delete;
  Quota& operator=(const Quota&) = delete;
  ~Quota() { account_.remove(booked_); }

  [[nodiscard]] const QuotaLimits& limits() const { return limits_; }

  /// A deadline beside the control's own.
  void set_deadline(Clock::time_point deadline) { deadline_ = deadline; }

  /// A unit is a token, a term or a machine word. Throws as Control::checkpoint does, and
  /// LimitExceeded past the limit on work.
  void work(std::size_t units = 1) {
    recent_work_ += units;
    if (recent_work_ >= work_between_checkpoints_) checkpoint();
  }

  [[nodiscard]] std::size_t work_done() const { return earlier_work_ + recent_work_; }
  /// No less than the most bytes that were in use at once.
  [[nodiscard]] std::size_t peak_bytes() const { return granted_; }

  /// Throws LimitExceeded past the limit on memory, and MemoryLimitExceeded if the control refuses.
  void take(std::size_t bytes) {
    if (bytes > granted_ - level_) ask_for(bytes);
    level_ += bytes;
  }
  void give_back(std::size_t bytes) noexcept { level_ -= bytes; }

  /// Each throws LimitExceeded if the size is over its limit.
  [[nodiscard]] std::uint32_t checked_degree(std::uint64_t degree) const {
    if (degree > degree_limit()) refuse_degree(degree);
    return static_cast<std::uint32_t>(degree);
  }
  void check_number_bits(double bits) const;
  void check_expansion(double bytes) const;
  void check_nesting(std::size_t levels) const;

  [[nodiscard]] std::size_t degree_limit() const {
    return std::min(limits_.degree, highest_degree);
  }

 private:
  static constexpr std::size_t units_per_checkpoint = 4096;
  /// Up to this level, the control is not asked.
  static constexpr std::size_t free_bytes = 64 << 10;

  void checkpoint();
  void ask_for(std::size_t bytes);
  [[noreturn]] void refuse_degree(std::uint64_t degree) const;

  QuotaLimits limits_;
  const Control& control_;
  detail::MemoryAccount own_account_{control_};
  detail::MemoryAccount& account_;
  Clock::time_point deadline_ = Clock::time_point::max();
  std::size_t work_between_checkpoints_ = std::min(units_per_checkpoint, limits_.work / 8 + 1);
  /// The work before the last checkpoint, and since.
  std::size_t earlier_work_ = 0;
  std::size_t recent_work_ = 0;
  /// The bytes in use, how far they may grow without asking, and how many the account holds.
  std::size_t level_ = 0;
  std::size_t granted_ = std::min(free_bytes, limits_.memory_bytes);
  std::size_t booked_ = 0;
};

/// Bytes charged to a quota for as long as this lives.
class Reservation {
 public:
  explicit Reservation(Quota& quota, std::size_t bytes = 0) : quota_(&quota) { add(bytes); }
  Reservation(Reservation&& other) noexcept
      : quota_(other.quota_), bytes_(std::exchange(other.bytes_, 0)) {}
  Reservation& operator=(Reservation&& other) noexcept {
    std::swap(quota_, other.quota_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Reservation() { quota_->give_back(bytes_); }

  [[nodiscard]] Quota& quota() const { return *quota_; }

  void add(std::size_t bytes) {
    quota_->take(bytes);
    bytes_ += bytes;
  }
  void resize(std::size_t bytes) {
    quota_->give_back(std::exchange(bytes_, 0));
    add(bytes);
  }

 private:
  Quota* quota_;
  std::size_t bytes_ = 0;
};

[[nodiscard]] LimitExceeded over_memory_limit(std::size_t needed, std::size_t limit);

/// A size for people to read, such as "1.5 GiB".
[[nodiscard]] std::string format_bytes(std::size_t bytes);

/// The nearest size to a prediction, which may be astronomical.
[[nodiscard]] constexpr std::size_t saturate(double size) {
  return size < 0x1p63 ? static_cast<std::size_t>(size) : std::size_t{1} << 63;
}

}  // namespace truncres::sparse
