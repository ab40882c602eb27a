#include "runtime/helper_threads.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace truncres::detail {
namespace {

using Clock = std::chrono::steady_clock;
constexpr auto longest_idle = std::chrono::microseconds(500);
constexpr auto longest_stay = std::chrono::milliseconds(15);

}  // namespace

/// The loop in progress. Helpers share its ownership, since one may start after the last loop.
///
/// Each thread has a slot, and each slot a share of the pieces. A thread finishes its own share
/// before it takes from the others, so loop after loop it meets the same data, still in its cache.
class HelperThreads::SharedLoop {
 public:
  explicit SharedLoop(std::size_t slots) : shares_(slots) { shares_[0].occupied = true; }

  std::atomic<bool> closed = false;

  /// A free slot below `limit`, now taken; 0, which is the caller's, if there is none.
  std::size_t take_slot(std::size_t limit) {
    for (std::size_t slot = 1; slot < std::min(limit, shares_.size()); ++slot) {
      if (!shares_[slot].occupied && !shares_[slot].occupied.exchange(true)) return slot;
    }
    return 0;
  }
  void leave(std::size_t slot) { shares_[slot].occupied = false; }

  void post(std::size_t count, const FunctionRef<void(std::size_t)>& piece) {
    piece_ = &piece;
    const std::size_t share = (count + shares_.size() - 1) / shares_.size();
    for (std::size_t slot = 0; slot < shares_.size(); ++slot) {
      shares_[slot].next = std::min(count, slot * share);
      shares_[slot].end = std::min(count, (slot + 1) * share);
    }
    unfinished_ = count;
    unclaimed_ = count;
  }

  /// Runs one piece, if any is left.
  bool work(std::size_t slot) {
    std::size_t left = unclaimed_;
    do {
      if (left == 0) return false;
    } while (!unclaimed_.compare_exchange_weak(left, left - 1));
    // No new loop can replace this one until the claimed piece is counted as finished.
    std::size_t finished = 1;
    try {
      (*piece_)(draw(slot));
    } catch (...) {
      finished += unclaimed_.exchange(0);
      const std::lock_guard lock(failing_);
      if (!failure_) failure_ = std::current_exception();
    }
    unfinished_ -= finished;
    return true;
  }

  void help(std::size_t slot) {
    const auto start = Clock::now();
    for (auto last_work = start; !closed;) {
      const bool worked = work(slot);
      const auto now = Clock::now();
      if (worked) last_work = now;
      if (now - start > longest_stay || now - last_work > longest_idle) break;
      if (!worked) std::this_thread::yield();
    }
    leave(slot);
  }

  void finish() {
    for (const auto start = Clock::now(); unfinished_ != 0; std::this_thread::yield()) {
      if (Clock::now() - start > longest_idle) std::this_thread::sleep_for(longest_idle / 10);
    }
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  struct alignas(64) Share {
    std::atomic<std::size_t> next = 0;
    std::size_t end = 0;
    alignas(64) std::atomic<bool> occupied = false;
  };

  /// The next piece of this slot's share, or else of a later one. The caller has claimed one of the
  /// unclaimed pieces, so the search ends.
  std::size_t draw(std::size_t slot) {
    for (;; slot = (slot + 1) % shares_.size()) {
      if (const std::size_t i = shares_[slot].next++; i < shares_[slot].end) return i;
    }
  }

  std::vector<Share> shares_;
  const FunctionRef<void(std::size_t)>* piece_ = nullptr;
  std::atomic<std::size_t> unclaimed_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;
  std::mutex failing_;
  std::exception_ptr failure_;
};

HelperThreads::~HelperThreads() {
  if (loop_) loop_->closed = true;
}

void HelperThreads::run(std::size_t count, FunctionRef<void(std::size_t)> piece) {
  if (!loop_) loop_ = std::make_shared<SharedLoop>(threads_);
  loop_->post(count, piece);
  do {
    recruit(count);
  } while (loop_->work(0));
  loop_->finish();
}

void HelperThreads::recruit(std::size_t pieces) {
  while (const std::size_t slot = loop_->take_slot(pieces)) {
    const auto task = [loop = loop_, slot] { loop->help(slot); };
    try {
      if (control_.borrow_thread) {
        if (control_.borrow_thread(task)) continue;
      } else {
        std::erase_if(own_threads_, [](const std::future<void>& thread) {
          return thread.wait_for(Clock::duration::zero()) == std::future_status::ready;
        });
        own_threads_.reserve(own_threads_.size() + 1);
        own_threads_.push_back(std::async(std::launch::async, task));
        continue;
      }
    } catch (...) {
      // Other helpers may be inside the loop already, so it must go on, without this one.
    }
    loop_->leave(slot);
    return;
  }
}

}  // namespace truncres::detail
