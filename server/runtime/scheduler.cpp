#include "runtime/scheduler.hpp"

#include <algorithm>
#include <utility>

#include "api/heap.hpp"

namespace truncres::server {
namespace {

using namespace std::chrono_literals;

/// Shorter work may overtake waiting work that arrived up to this many times its own expected
/// running time ago, so long work cannot starve.
constexpr double overtaking_factor = 4;
/// The large queue counts as stalled when none of its work has started for this long.
constexpr auto stall_time = 500ms;
/// Nothing notifies the scheduler of a stop, a deadline or memory given back, so it looks this
/// often.
constexpr auto housekeeping_period = 20ms;
/// After this long without work, freed memory goes back to the system.
constexpr auto quiet_period = 3s;

}  // namespace

Scheduler::Scheduler(const SchedulerOptions& options)
    : options_(options), small_memory_(options.small_bytes), large_memory_(options.large_bytes) {
  for (unsigned i = 0; i < options.threads + spare_threads; ++i) {
    PoolThread& thread = threads_.emplace_back();
    idle_.push_back(&thread);
    thread.handle =
        std::jthread([this, &thread](const std::stop_token& stop) { work_loop(thread, stop); });
  }
  housekeeper_ = std::jthread([this](const std::stop_token& stop) { housekeeping_loop(stop); });
}

void Scheduler::submit(std::unique_ptr<Schedulable> work, Demand demand) {
  Lock lock(mutex_);
  if (!has_room_for(demand)) {
    lock.unlock();
    work->reject(Rejection::queue_full);
    return;
  }
  const auto now = Clock::now();
  if (!std::exchange(last_active_, now)) housekeeper_wake_.notify_one();
  enqueue({std::move(work), std::move(demand), now});
  dispatch();
}

SchedulerLoad Scheduler::load() const {
  const Lock lock(mutex_);
  return {.waiting = small_queue_.size() + large_queue_.size(),
          .running = small_ + medium_ + large_,
          .lent_threads = lent_,
          .memory_bytes = small_memory_.used() + large_memory_.used()};
}

void Scheduler::work_loop(PoolThread& self, const std::stop_token& stop) {
  const std::stop_callback on_stop(stop, [&] { self.wake_up.release(); });
  for (self.wake_up.acquire(); !stop.stop_requested(); self.wake_up.acquire()) {
    const Lock lock = run_entry(self);
    idle_.push_back(&self);
    dispatch();
  }
}

Scheduler::Lock Scheduler::run_entry(PoolThread& self) {
  QueuedWork entry = *std::exchange(self.entry, std::nullopt);
  std::optional<Demand> next = entry.work->run(self.tier, std::move(self.memory));
  if (!next) entry.work.reset();
  if (self.tier != Tier::small) api::trim_heap_if_large();
  Lock lock(mutex_);
  if (next && self.tier == Tier::small && !has_room_for(*next)) {
    lock.unlock();
    std::exchange(entry.work, nullptr)->reject(Rejection::queue_full);
    lock.lock();
  } else if (next) {
    entry.demand = std::move(*next);
    enqueue(std::move(entry));
  }
  --running(self.tier);
  return lock;
}

void Scheduler::housekeeping_loop(const std::stop_token& stop) {
  Lock lock(mutex_);
  while (!stop.stop_requested() &&
         housekeeper_wake_.wait(lock, stop, [&] { return last_active_.has_value(); })) {
    housekeeper_wake_.wait_for(lock, stop, housekeeping_period, [] { return false; });
    reject_stopped_and_expired(lock);
    dispatch();
    if (idle_.size() < threads_.size() || !small_queue_.empty() || !large_queue_.empty()) {
      last_active_ = Clock::now();
    } else if (last_active_ < Clock::now() - quiet_period) {
      last_active_.reset();
      lock.unlock();
      api::trim_heap();
      lock.lock();
    }
  }
}

void Scheduler::reject_stopped_and_expired(Lock& lock) {
  const auto now = Clock::now();
  std::vector<QueuedWork> rejected;
  for (Queue* queue : {&small_queue_, &large_queue_}) {
    for (auto next = queue->begin(); next != queue->end();) {
      const auto position = next++;
      const Demand& demand = position->second.demand;
      if (demand.stop.stop_requested() || demand.deadline <= now) {
        rejected.push_back(std::move(queue->extract(position).mapped()));
      }
    }
  }
  lock.unlock();
  for (const QueuedWork& entry : rejected) {
    const bool stopped = entry.demand.stop.stop_requested();
    entry.work->reject(stopped ? Rejection::stopped : Rejection::expired);
  }
  rejected.clear();
  lock.lock();
}

bool Scheduler::has_room_for(const Demand& demand) const {
  if (demand.tier == Tier::small || !demand.can_be_rejected) return true;
  const std::size_t admitted = large_queue_.size() + medium_ + large_;
  return admitted < options_.threads || admitted - options_.threads < options_.queue_length;
}

void Scheduler::enqueue(QueuedWork entry) {
  Queue& queue = entry.demand.tier == Tier::small ? small_queue_ : large_queue_;
  const auto rank = after(entry.arrival, overtaking_factor * entry.demand.seconds);
  queue.emplace(rank, std::move(entry));
}

// Starts all the work that can start. If the first in a queue lacks memory, those behind it wait
// too; otherwise they could keep taking the memory that it needs.
void Scheduler::dispatch() {
  while (threads_on_large_work() < options_.threads &&
         start(large_queue_, large_queue_.begin(), Tier::large)) {
    last_large_start_ = Clock::now();
  }
  while ((small_ == 0 || has_free_thread()) &&
         start(small_queue_, small_queue_.begin(), Tier::small)) {
  }
  if (medium_ == 0 && !large_queue_.empty() && Clock::now() > last_large_start_ + stall_time) {
    const auto is_medium = [](const auto& item) { return item.second.demand.tier == Tier::medium; };
    start(large_queue_, std::ranges::find_if(large_queue_, is_medium), Tier::medium);
  }
}

bool Scheduler::start(Queue& queue, Queue::iterator position, Tier tier) {
  if (position == queue.end() || idle_.empty()) return false;
  Lease memory(tier == Tier::small ? small_memory_ : large_memory_);
  if (!memory.grow_to(position->second.demand.bytes)) return false;
  ++running(tier);
  PoolThread& thread = *idle_.back();
  idle_.pop_back();
  thread.entry = std::move(queue.extract(position).mapped());
  thread.tier = tier;
  thread.memory = std::move(memory);
  thread.wake_up.release();
  return true;
}

unsigned& Scheduler::running(Tier tier) {
  return tier == Tier::small ? small_ : tier == Tier::medium ? medium_ : large_;
}

unsigned Loan::renew(bool is_wanted) {
  if (threads_ == 0 && !is_wanted) return 0;
  const Scheduler::Lock lock(scheduler_.mutex_);
  scheduler_.lent_ -= threads_;
  const unsigned all = scheduler_.options_.threads;
  const unsigned taken = scheduler_.threads_on_large_work() + scheduler_.small_ + scheduler_.lent_;
  threads_ = is_wanted ? all - std::min(all, taken) : 0;
  scheduler_.lent_ += threads_;
  return threads_;
}

}  // namespace truncres::server
