#include "runtime/team.hpp"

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
constexpr auto kPatience = std::chrono::microseconds(500);
constexpr auto kTenure = std::chrono::milliseconds(15);

}  // namespace

/// The loop in progress. Helpers share its ownership, since one may start after the last loop.
class Team::Board {
 public:
  std::atomic<std::size_t> helpers = 0;
  std::atomic<bool> closed = false;

  void post(std::size_t count, const FunctionRef<void(std::size_t)>& piece) {
    piece_ = &piece;
    count_ = count;
    unfinished_ = count;
    unclaimed_ = count;
  }

  /// Runs one piece, if any is left.
  bool work() {
    std::size_t left = unclaimed_;
    do {
      if (left == 0) return false;
    } while (!unclaimed_.compare_exchange_weak(left, left - 1));
    // The claim keeps this loop posted until the piece is counted as finished.
    std::size_t finished = 1;
    try {
      (*piece_)(count_ - left);
    } catch (...) {
      finished += unclaimed_.exchange(0);
      const std::lock_guard lock(failing_);
      if (!failure_) failure_ = std::current_exception();
    }
    unfinished_ -= finished;
    return true;
  }

  void help() {
    const auto start = Clock::now();
    for (auto last_work = start; !closed;) {
      const bool worked = work();
      const auto now = Clock::now();
      if (worked) last_work = now;
      if (now - start > kTenure || now - last_work > kPatience) break;
      if (!worked) std::this_thread::yield();
    }
    --helpers;
  }

  void finish() {
    for (const auto start = Clock::now(); unfinished_ != 0; std::this_thread::yield()) {
      if (Clock::now() - start > kPatience) std::this_thread::sleep_for(kPatience / 10);
    }
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  const FunctionRef<void(std::size_t)>* piece_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> unclaimed_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;
  std::mutex failing_;
  std::exception_ptr failure_;
};

Team::~Team() {
  if (board_) board_->closed = true;
}

void Team::run(std::size_t count, FunctionRef<void(std::size_t)> piece) {
  if (!board_) board_ = std::make_shared<Board>();
  board_->post(count, piece);
  do {
    recruit(count);
  } while (board_->work());
  board_->finish();
}

void Team::recruit(std::size_t pieces) {
  while (board_->helpers + 1 < std::min<std::size_t>(control_.threads, pieces)) {
    ++board_->helpers;
    const auto task = [board = board_] { board->help(); };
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
      // A posted loop must be seen through, and it can be without this helper.
    }
    --board_->helpers;
    return;
  }
}

}  // namespace truncres::detail
