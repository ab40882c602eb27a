// The worker threads, and the order in which work gets them and its memory.
//
// At most `threads` threads do large work, those that it borrows included. Small work has its own
// queue and its own share of memory, and one piece of it may always run, so it never waits for
// large work. Waiting work holds no working memory, and running work never waits for more: it gives
// up what it has and queues again. So holders of the budget cannot deadlock.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <functional>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

#include "runtime/budget.hpp"
#include "runtime/semaphore.hpp"

namespace truncres::server {

using Clock = std::chrono::steady_clock;

/// `from` plus `seconds`; the end of time if that is more than a lifetime.
[[nodiscard]] Clock::time_point after(Clock::time_point from, double seconds);

enum class Tier {
  /// For work that returns within milliseconds.
  small,
  /// Queues as large, and as a rule runs as large. But while that queue stands still, one piece at
  /// a time runs as brief on a spare thread, and must then return soon. This is how a long body
  /// gets read, and perhaps refused, while every thread is taken for minutes.
  medium,
  large,
};

/// What a piece of work asks of the pool.
struct Demand {
  Tier tier = Tier::small;
  /// The expected running time. Shorter work goes first, unless longer work has waited its turn.
  double seconds = 0;
  /// At most the lane's share of memory.
  std::size_t bytes = 0;
  /// When to give up waiting: at this time, or on a stop.
  Clock::time_point deadline = Clock::time_point::max();
  std::stop_token stop{};
  /// Whether a full queue refuses the work.
  bool can_be_rejected = true;
};

enum class Rejection { queue_full, stopped, expired };

class Schedulable {
 public:
  virtual ~Schedulable() = default;
  /// Runs with the memory demanded. Returns a new demand in order to wait and run again.
  virtual std::optional<Demand> run(Tier tier, Lease memory) noexcept = 0;
  /// Called instead of run.
  virtual void reject(Rejection why) noexcept = 0;
};

struct SchedulerOptions {
  unsigned threads = 1;
  /// How many pieces may wait outside the small lane.
  std::size_t queue_length = 0;
  /// The memory for the small lane, and for the other two.
  std::size_t small_bytes = 0;
  std::size_t large_bytes = 0;
};

struct SchedulerLoad {
  std::size_t waiting = 0;
  std::size_t running = 0;
  std::size_t lent_threads = 0;
  std::size_t memory_bytes = 0;
};

class Scheduler {
 public:
  explicit Scheduler(const SchedulerOptions& options);

  void submit(std::unique_ptr<Schedulable> work, Demand demand);

  /// Starts `task` and returns true if one of the `threads` has nothing to do.
  bool lend(std::function<void()> task);

  [[nodiscard]] SchedulerLoad load() const;

 private:
  struct QueuedWork {
    std::unique_ptr<Schedulable> work;
    Demand demand;
    Clock::time_point arrival;
  };
  /// By the time at which an entry's turn comes.
  using Queue = std::multimap<Clock::time_point, QueuedWork>;

  /// A thread, and what it has been given to do: an entry or a loan.
  struct Thread {
    Semaphore wake_up;
    std::optional<QueuedWork> entry;
    Tier tier = Tier::small;
    Lease memory;
    std::function<void()> lent_task;
    std::jthread handle;
  };
  using Lock = std::unique_lock<std::mutex>;

  // These take the mutex themselves.
  void work_loop(Thread& self, const std::stop_token& stop);
  void housekeeping_loop(const std::stop_token& stop);
  [[nodiscard]] Lock run_entry(Thread& self);
  [[nodiscard]] Lock run_lent_task(Thread& self);

  // These are called with the mutex held.
  void reject_stopped_and_expired(Lock& lock);
  [[nodiscard]] bool has_room_for(const Demand& demand) const;
  void enqueue(QueuedWork entry);
  void dispatch();
  bool start(Queue& queue, Queue::iterator position, Tier tier);
  Thread& take_idle_thread();
  [[nodiscard]] unsigned& running(Tier tier);
  [[nodiscard]] unsigned threads_on_large_work() const { return large_ + medium_ + lent_; }
  [[nodiscard]] bool has_free_thread() const {
    return threads_on_large_work() + small_ < options_.threads;
  }

  const SchedulerOptions options_;
  Budget small_memory_;
  Budget large_memory_;

  mutable std::mutex mutex_;
  Queue small_queue_;
  Queue large_queue_;
  unsigned small_ = 0;
  unsigned medium_ = 0;
  unsigned large_ = 0;
  unsigned lent_ = 0;
  Clock::time_point last_large_start_;
  /// When there last was work; nothing while the keeper sleeps.
  std::optional<Clock::time_point> last_active_;
  /// A stack, so that a light load stays on one thread, whose caches and heap are warm.
  std::vector<Thread*> idle_;
  std::condition_variable_any housekeeper_wake_;

  // Last, so that the threads end before what they use.
  std::list<Thread> threads_;
  std::jthread housekeeper_;
};

}  // namespace truncres::server
