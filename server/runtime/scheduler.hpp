// The threads that compute, and the order in which work gets a thread and its memory.
//
// At most `threads` threads do large work, and it may borrow the places of those that are idle.
// Small work has a queue, a share of memory and a spare thread of its own, so it never waits for
// large work. Waiting work holds no working memory. Running work never waits for more memory: it
// gives up what it has and queues again. So work cannot deadlock over memory.
#pragma once

#include <condition_variable>
#include <cstddef>
#include <list>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>
#include <vector>

#include "runtime/budget.hpp"
#include "runtime/clock.hpp"
#include "runtime/semaphore.hpp"

namespace truncres::server {

/// How long a piece of work may keep a thread, which decides the threads that it may have.
enum class Tier {
  /// Returns within milliseconds. Runs on any free thread, or else on a spare one.
  small,
  /// Can return within about a second. It waits among the large work, and is run as large if it
  /// gets a thread. While that queue is stalled, it runs as medium on a second spare thread. So a
  /// long body is read, to be refused or stored as a job, even when computations hold every thread.
  /// On the first spare thread it would hold up the small work.
  medium,
  /// May run for any length of time.
  large,
};

/// What a piece of work asks of the scheduler.
struct Demand {
  Tier tier = Tier::small;
  /// The expected running time. Shorter work goes first, but only overtakes for a limited time.
  double seconds = 0;
  /// The memory to start with; at most the tier's share.
  std::size_t bytes = 0;
  /// When to give up waiting: at this time, or on a stop.
  Clock::time_point deadline = Clock::time_point::max();
  std::stop_token stop{};
  /// False lets the work wait even in a full queue.
  bool can_be_rejected = true;
};

enum class Rejection { queue_full, stopped, expired };

class Schedulable {
 public:
  virtual ~Schedulable() = default;
  /// Runs within the time that `tier` allows, holding the memory that was demanded. Returns
  /// nothing when it is done, or a new demand in order to wait and run again.
  virtual std::optional<Demand> run(Tier tier, Lease memory) noexcept = 0;
  /// Called instead of run, and ends the work.
  virtual void reject(Rejection why) noexcept = 0;
};

struct SchedulerOptions {
  unsigned threads = 1;
  /// How many pieces of medium or large work may wait.
  std::size_t queue_length = 0;
  /// The shares of memory: one for small work, and one for medium and large work.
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
  /// Beyond SchedulerOptions::threads, there is one for small work and one for medium work.
  static constexpr unsigned spare_threads = 2;

  explicit Scheduler(const SchedulerOptions& options);

  /// Never blocks. If the queue is full, the work is rejected before this returns.
  void submit(std::unique_ptr<Schedulable> work, Demand demand);

  [[nodiscard]] SchedulerLoad load() const;

 private:
  friend class Loan;

  struct QueuedWork {
    std::unique_ptr<Schedulable> work;
    Demand demand;
    Clock::time_point arrival;
  };
  /// Ordered by arrival plus a multiple of the expected running time.
  using Queue = std::multimap<Clock::time_point, QueuedWork>;

  /// A thread, and what it has been given to do.
  struct PoolThread {
    Semaphore wake_up;
    std::optional<QueuedWork> entry;
    Tier tier = Tier::small;
    Lease memory;
    std::jthread handle;
  };
  using Lock = std::unique_lock<std::mutex>;

  // These take the mutex themselves.
  void work_loop(PoolThread& self, const std::stop_token& stop);
  void housekeeping_loop(const std::stop_token& stop);
  [[nodiscard]] Lock run_entry(PoolThread& self);

  // These are called with the mutex held.
  void reject_stopped_and_expired(Lock& lock);
  [[nodiscard]] bool has_room_for(const Demand& demand) const;
  void enqueue(QueuedWork entry);
  void dispatch();
  bool start(Queue& queue, Queue::iterator position, Tier tier);
  [[nodiscard]] unsigned& running(Tier tier);
  [[nodiscard]] unsigned threads_on_large_work() const { return large_ + medium_; }
  [[nodiscard]] bool has_free_thread() const {
    return threads_on_large_work() + small_ < options_.threads;
  }

  const SchedulerOptions options_;
  Budget small_memory_;
  Budget large_memory_;

  mutable std::mutex mutex_;
  Queue small_queue_;
  Queue large_queue_;
  // How many threads run work of each tier, and how many are lent.
  unsigned small_ = 0;
  unsigned medium_ = 0;
  unsigned large_ = 0;
  unsigned lent_ = 0;
  Clock::time_point last_large_start_;
  /// When there last was work. Empty after a quiet period, which lets the housekeeper sleep.
  std::optional<Clock::time_point> last_active_;
  /// A stack, so that a light load stays on one thread, whose caches and heap are warm.
  std::vector<PoolThread*> idle_;
  std::condition_variable_any housekeeper_wake_;

  // Declared last, so that the threads end before the members that they use are destroyed.
  std::list<PoolThread> threads_;
  std::jthread housekeeper_;
};

/// The number of idle threads in whose place a computation runs helpers of its own. New work does
/// not wait for them, so the loan should be renewed often.
class Loan {
 public:
  explicit Loan(Scheduler& scheduler) : scheduler_(scheduler) {}
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { renew(false); }

  /// Gives back what was lent, and if help `is_wanted` takes all the threads that are idle now.
  unsigned renew(bool is_wanted);

 private:
  Scheduler& scheduler_;
  unsigned threads_ = 0;
};

}  // namespace truncres::server
