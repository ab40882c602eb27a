#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <thread>

#include "jobs/ledger.hpp"

namespace truncres::jobs {

/// Removes expired jobs every few seconds, and notes the store's size and health for the metrics.
class Sweeper {
 public:
  explicit Sweeper(Ledger& ledger);

  [[nodiscard]] bool store_is_up() const { return store_is_up_; }
  [[nodiscard]] std::size_t stored_bytes() const { return stored_bytes_; }

 private:
  [[nodiscard]] std::chrono::milliseconds period(const Retention& retention) const;
  void sweep(Ledger& ledger, const std::stop_token& stop) noexcept;

  std::atomic<bool> store_is_up_ = false;
  std::atomic<std::size_t> stored_bytes_ = 0;
  std::jthread thread_;
};

}  // namespace truncres::jobs
