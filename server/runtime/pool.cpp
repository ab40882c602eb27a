#include "runtime/pool.hpp"

#include <algorithm>
#include <utility>

#include "runtime/heap.hpp"

namespace truncres::server {
namespace {

using namespace std::chrono_literals;

/// One for the small lane and one for the brief.
constexpr unsigned spare_threads = 2;
/// Work lets shorter newcomers pass for this many times its own expected running time.
constexpr double patience = 4;
/// After this long without a start, the large queue stands still.
constexpr auto standstill = 500ms;
/// How often the keeper looks for what no event announces: stops, deadlines and returned memory.
constexpr auto keeper_period = 20ms;
/// After this long without work, freed memory goes back to the system.
constexpr auto quiet_period = 3s;

}  // namespace

Clock::time_point after(Clock::time_point from, double seconds) {
  constexpr double lifetime = 3e9;
  if (!(seconds < lifetime)) return Clock::time_point::max();
  return from + std::chrono::duration_cast<Clock::duration>(std::chrono::duration<double>(seconds));
}

Pool::Pool(const Shape& shape)
    : shape_(shape), small_memory_(shape.small_bytes), large_memory_(shape.large_bytes) {
  for (unsigned i = 0; i < shape.threads + spare_threads; ++i) {
    Worker& worker = workers_.emplace_back();
    idle_.push_back(&worker);
    worker.thread =
        std::jthread([this, &worker](const std::stop_token& stop) { work_loop(worker, stop); });
  }
  keeper_ = std::jthread([this](const std::stop_token& stop) { keeper_loop(stop); });
}

void Pool::submit(std::unique_ptr<Work> work, Demand demand) {
  Lock lock(mutex_);
  if (!has_room_for(demand)) {
    lock.unlock();
    work->refuse(Work::Refusal::queue_full);
    return;
  }
  const auto now = Clock::now();
  if (!std::exchange(last_active_, now)) keeper_wake_.notify_one();
  enqueue({std::move(work), std::move(demand), now});
  dispatch();
}

bool Pool::lend(std::function<void()> task) {
  const Lock lock(mutex_);
  if (!has_free_thread()) return false;
  ++lent_;
  Worker& worker = take_idle_worker();
  worker.loan = std::move(task);
  worker.doorbell.ring();
  return true;
}

Pool::Load Pool::load() const {
  const Lock lock(mutex_);
  return {.waiting = small_queue_.size() + large_queue_.size(),
          .running = small_ + brief_ + large_,
          .lent_threads = lent_,
          .memory_bytes = small_memory_.used() + large_memory_.used()};
}

void Pool::work_loop(Worker& self, const std::stop_token& stop) {
  const std::stop_callback on_stop(stop, [&] { self.doorbell.ring(); });
  for (self.doorbell.wait(); !stop.stop_requested(); self.doorbell.wait()) {
    const Lock lock = self.entry ? run_entry(self) : run_loan(self);
    idle_.push_back(&self);
    dispatch();
  }
}

Pool::Lock Pool::run_entry(Worker& self) {
  Entry entry = *std::exchange(self.entry, std::nullopt);
  std::optional<Demand> next = entry.work->run(self.lane, std::move(self.memory));
  if (!next) entry.work.reset();
  if (self.lane != Lane::small) trim_heap_if_large();
  Lock lock(mutex_);
  if (next && self.lane == Lane::small && !has_room_for(*next)) {
    lock.unlock();
    std::exchange(entry.work, nullptr)->refuse(Work::Refusal::queue_full);
    lock.lock();
  } else if (next) {
    entry.demand = std::move(*next);
    enqueue(std::move(entry));
  }
  --running(self.lane);
  return lock;
}

Pool::Lock Pool::run_loan(Worker& self) {
  std::exchange(self.loan, nullptr)();
  Lock lock(mutex_);
  --lent_;
  return lock;
}

void Pool::keeper_loop(const std::stop_token& stop) {
  Lock lock(mutex_);
  while (!stop.stop_requested() &&
         keeper_wake_.wait(lock, stop, [&] { return last_active_.has_value(); })) {
    keeper_wake_.wait_for(lock, stop, keeper_period, [] { return false; });
    drop_unwanted(lock);
    dispatch();
    if (idle_.size() < workers_.size() || !small_queue_.empty() || !large_queue_.empty()) {
      last_active_ = Clock::now();
    } else if (last_active_ < Clock::now() - quiet_period) {
      last_active_.reset();
      lock.unlock();
      trim_heap();
      lock.lock();
    }
  }
}

void Pool::drop_unwanted(Lock& lock) {
  const auto now = Clock::now();
  std::vector<Entry> unwanted;
  for (Queue* queue : {&small_queue_, &large_queue_}) {
    for (auto next = queue->begin(); next != queue->end();) {
      const auto position = next++;
      const Demand& demand = position->second.demand;
      if (demand.stop.stop_requested() || demand.deadline <= now) {
        unwanted.push_back(std::move(queue->extract(position).mapped()));
      }
    }
  }
  lock.unlock();
  for (const Entry& entry : unwanted) {
    const bool stopped = entry.demand.stop.stop_requested();
    entry.work->refuse(stopped ? Work::Refusal::stopped : Work::Refusal::expired);
  }
  unwanted.clear();
  lock.lock();
}

bool Pool::has_room_for(const Demand& demand) const {
  if (demand.lane == Lane::small || !demand.refusable) return true;
  const std::size_t admitted = large_queue_.size() + brief_ + large_;
  return admitted < shape_.threads || admitted - shape_.threads < shape_.queue_length;
}

void Pool::enqueue(Entry entry) {
  Queue& queue = entry.demand.lane == Lane::small ? small_queue_ : large_queue_;
  const auto turn = after(entry.arrival, patience * entry.demand.seconds);
  queue.emplace(turn, std::move(entry));
}

// Nothing passes the head of a queue while that waits for memory, or it might wait for ever.
void Pool::dispatch() {
  while (threads_on_large_work() < shape_.threads &&
         start(large_queue_, large_queue_.begin(), Lane::large)) {
    last_large_start_ = Clock::now();
  }
  while ((small_ == 0 || has_free_thread()) &&
         start(small_queue_, small_queue_.begin(), Lane::small)) {
  }
  if (brief_ == 0 && !large_queue_.empty() && Clock::now() > last_large_start_ + standstill) {
    const auto is_brief = [](const auto& item) { return item.second.demand.lane == Lane::brief; };
    start(large_queue_, std::ranges::find_if(large_queue_, is_brief), Lane::brief);
  }
}

bool Pool::start(Queue& queue, Queue::iterator position, Lane lane) {
  if (position == queue.end() || idle_.empty()) return false;
  Lease memory(lane == Lane::small ? small_memory_ : large_memory_);
  if (!memory.grow_to(position->second.demand.bytes)) return false;
  ++running(lane);
  Worker& worker = take_idle_worker();
  worker.entry = std::move(queue.extract(position).mapped());
  worker.lane = lane;
  worker.memory = std::move(memory);
  worker.doorbell.ring();
  return true;
}

Pool::Worker& Pool::take_idle_worker() {
  Worker& worker = *idle_.back();
  idle_.pop_back();
  return worker;
}

unsigned& Pool::running(Lane lane) {
  return lane == Lane::small ? small_ : lane == Lane::brief ? brief_ : large_;
}

}  // namespace truncres::server
