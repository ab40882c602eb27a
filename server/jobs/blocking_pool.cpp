#include "jobs/blocking_pool.hpp"

#include <utility>

namespace truncres::jobs {

BlockingPool::BlockingPool() {
  // Enough that polling goes on beside several large transfers.
  constexpr int thread_count = 8;
  for (int i = 0; i < thread_count; ++i) {
    threads_.emplace_back([this](const std::stop_token& stop) { run(stop); });
  }
}

BlockingPool::~BlockingPool() {
  std::unique_lock lock(mutex_);
  finished_.wait(lock, [&] { return unfinished_ == 0; });
}

void BlockingPool::post(std::function<void()> function, std::chrono::steady_clock::duration delay) {
  const std::scoped_lock lock(mutex_);
  by_due_time_.emplace(std::chrono::steady_clock::now() + delay, std::move(function));
  ++unfinished_;
  posted_.notify_one();
}

std::shared_ptr<void> BlockingPool::keep_alive() {
  {
    const std::scoped_lock lock(mutex_);
    ++unfinished_;
  }
  return {this, [](BlockingPool* pool) { pool->finish_one(); }};
}

void BlockingPool::run(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (posted_.wait(lock, stop, [&] { return !by_due_time_.empty(); })) {
    const auto due = by_due_time_.begin()->first;
    if (due > std::chrono::steady_clock::now()) {
      posted_.wait_until(lock, due);
      continue;
    }
    auto first = by_due_time_.extract(by_due_time_.begin());
    // This thread may have been the only one that was waiting for a due time.
    if (!by_due_time_.empty()) posted_.notify_one();
    lock.unlock();
    first.mapped()();
    // What the function has captured is destroyed before the pool's destructor can return.
    first = {};
    finish_one();
    lock.lock();
  }
}

void BlockingPool::finish_one() {
  const std::scoped_lock lock(mutex_);
  if (--unfinished_ == 0) finished_.notify_all();
}

}  // namespace truncres::jobs
