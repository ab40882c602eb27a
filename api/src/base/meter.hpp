// The account of one request's time and memory.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <truncres/control.hpp>
#include <utility>

#include "api/limits.hpp"
#include "api/problem.hpp"

namespace truncres::api {

using Clock = std::chrono::steady_clock;

/// Every loop whose length a client chooses reports its work here, and every allocation whose size
/// a client chooses is charged here first: GMP cannot survive a failed one.
class Meter {
 public:
  /// Whatever the limits say, so that sums of degrees fit 32 bits and products 64.
  static constexpr std::size_t highest_degree = (std::size_t{1} << 30) - 1;

  /// Both must outlive the meter.
  Meter(const Limits& limits, const Control& control) : limits_(limits), control_(control) {}
  Meter(const Meter&) = delete;
  Meter& operator=(const Meter&) = delete;

  [[nodiscard]] const Limits& limits() const { return limits_; }

  /// A deadline beside the control's own.
  void set_deadline(Clock::time_point deadline) { deadline_ = deadline; }

  /// A unit is a token, a term or a machine word. Throws as Control::checkpoint does.
  void work(std::size_t units = 1) {
    work_ += units;
    if (work_ >= units_per_checkpoint) checkpoint();
  }

  /// The first index from `at` on whose byte fails `test`, or the size of `text`.
  template <class Test>
  std::size_t skip_while(std::string_view text, std::size_t at, Test test) {
    while (at < text.size() && test(text[at])) {
      if (++at % units_per_checkpoint == 0) work(units_per_checkpoint / 8);
    }
    return at;
  }

  /// As skip_while, for runs that are long as a rule: whole blocks are tested without a branch.
  template <class Test>
  std::size_t skip_long_run(std::string_view text, std::size_t at, Test test) {
    constexpr std::size_t block = 32;
    for (; at + block <= text.size(); at += block, work()) {
      unsigned char failed = 0;
      for (std::size_t i = 0; i < block; ++i) failed |= !test(text[at + i]);
      if (failed != 0) break;
    }
    return skip_while(text, at, test);
  }

  /// Throws a Problem past Limits::memory_bytes, and MemoryLimitExceeded if the control refuses.
  void take(std::size_t bytes) {
    if (bytes > granted_ - level_) ask_for(bytes);
    level_ += bytes;
  }
  void give_back(std::size_t bytes) noexcept { level_ -= bytes; }

  /// Empties `buffer` and makes room in it, charged until the meter ends.
  void prepare(std::string& buffer, std::size_t bytes);

  /// Each throws a Problem if the size is over its limit.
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
  /// Small requests do not trouble the control.
  static constexpr std::size_t free_bytes = 64 << 10;

  void checkpoint();
  void ask_for(std::size_t bytes);
  [[noreturn]] void refuse_degree(std::uint64_t degree) const;

  const Limits& limits_;
  const Control& control_;
  Clock::time_point deadline_ = Clock::time_point::max();
  std::size_t work_ = 0;
  std::size_t level_ = 0;
  std::size_t granted_ = std::min(free_bytes, limits_.memory_bytes);
};

/// Bytes charged to a meter for as long as this lives.
class Reservation {
 public:
  explicit Reservation(Meter& meter, std::size_t bytes = 0) : meter_(&meter) { add(bytes); }
  Reservation(Reservation&& other) noexcept
      : meter_(other.meter_), bytes_(std::exchange(other.bytes_, 0)) {}
  Reservation& operator=(Reservation&& other) noexcept {
    std::swap(meter_, other.meter_);
    std::swap(bytes_, other.bytes_);
    return *this;
  }
  ~Reservation() { meter_->give_back(bytes_); }

  [[nodiscard]] Meter& meter() const { return *meter_; }

  void add(std::size_t bytes) {
    meter_->take(bytes);
    bytes_ += bytes;
  }
  void resize(std::size_t bytes) {
    meter_->give_back(std::exchange(bytes_, 0));
    add(bytes);
  }

 private:
  Meter* meter_;
  std::size_t bytes_ = 0;
};

[[nodiscard]] Problem over_memory_limit(std::size_t needed, const Limits& limits);

/// The nearest size to a prediction, which may be astronomical.
[[nodiscard]] constexpr std::size_t saturate(double size) {
  return size < 0x1p63 ? static_cast<std::size_t>(size) : std::size_t{1} << 63;
}

}  // namespace truncres::api
