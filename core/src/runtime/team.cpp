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
///
/// Its pieces are dealt into one hand for each seat, and a thread plays its own hand before it
/// takes from the others. So loop after loop a thread meets the same data, still in its cache.
class Team::Board {
 public:
  explicit Board(std::size_t seats) : hands_(seats) { hands_[0].seated = true; }

  std::atomic<bool> closed = false;

  /// A free seat below `limit`, now taken; 0, which is the caller's, if there is none.
  std::size_t take_seat(std::size_t limit) {
    for (std::size_t seat = 1; seat < std::min(limit, hands_.size()); ++seat) {
      if (!hands_[seat].seated && !hands_[seat].seated.exchange(true)) return seat;
    }
    return 0;
  }
  void leave(std::size_t seat) { hands_[seat].seated = false; }

  void post(std::size_t count, const FunctionRef<void(std::size_t)>& piece) {
    piece_ = &piece;
    const std::size_t share = (count + hands_.size() - 1) / hands_.size();
    for (std::size_t seat = 0; seat < hands_.size(); ++seat) {
      hands_[seat].next = std::min(count, seat * share);
      hands_[seat].end = std::min(count, (seat + 1) * share);
    }
    unfinished_ = count;
    unclaimed_ = count;
  }

  /// Runs one piece, if any is left.
  bool work(std::size_t seat) {
    std::size_t left = unclaimed_;
    do {
      if (left == 0) return false;
    } while (!unclaimed_.compare_exchange_weak(left, left - 1));
    // The claim keeps this loop posted until the piece is counted as finished.
    std::size_t finished = 1;
    try {
      (*piece_)(draw(seat));
    } catch (...) {
      finished += unclaimed_.exchange(0);
      const std::lock_guard lock(failing_);
      if (!failure_) failure_ = std::current_exception();
    }
    unfinished_ -= finished;
    return true;
  }

  void help(std::size_t seat) {
    const auto start = Clock::now();
    for (auto last_work = start; !closed;) {
      const bool worked = work(seat);
      const auto now = Clock::now();
      if (worked) last_work = now;
      if (now - start > kTenure || now - last_work > kPatience) break;
      if (!worked) std::this_thread::yield();
    }
    leave(seat);
  }

  void finish() {
    for (const auto start = Clock::now(); unfinished_ != 0; std::this_thread::yield()) {
      if (Clock::now() - start > kPatience) std::this_thread::sleep_for(kPatience / 10);
    }
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

 private:
  struct alignas(64) Hand {
    std::atomic<std::size_t> next = 0;
    std::size_t end = 0;
    alignas(64) std::atomic<bool> seated = false;
  };

  /// Each claim finds a piece, as there are no more claims than pieces.
  std::size_t draw(std::size_t seat) {
    for (;; seat = (seat + 1) % hands_.size()) {
      if (const std::size_t i = hands_[seat].next++; i < hands_[seat].end) return i;
    }
  }

  std::vector<Hand> hands_;
  const FunctionRef<void(std::size_t)>* piece_ = nullptr;
  std::atomic<std::size_t> unclaimed_ = 0;
  std::atomic<std::size_t> unfinished_ = 0;
  std::mutex failing_;
  std::exception_ptr failure_;
};

Team::~Team() {
  if (board_) board_->closed = true;
}

void Team::run(std::size_t count, FunctionRef<void(std::size_t)> piece) {
  if (!board_) board_ = std::make_shared<Board>(threads_);
  board_->post(count, piece);
  do {
    recruit(count);
  } while (board_->work(0));
  board_->finish();
}

void Team::recruit(std::size_t pieces) {
  while (const std::size_t seat = board_->take_seat(pieces)) {
    const auto task = [board = board_, seat] { board->help(seat); };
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
    board_->leave(seat);
    return;
  }
}

}  // namespace truncres::detail
