#include "child/helper_pool.hpp"

#include <thread>
#include <utility>

namespace truncres::api {

bool HelperPool::lend(std::function<void()> task) {
  if (!board_.wants_helpers) board_.wants_helpers = true;
  if (board_.helpers_busy >= board_.helpers_allowed) return false;
  const std::scoped_lock lock(mutex_);
  if (board_.helpers_busy == threads_) {
    if (stacks_ == threads_) memory_.allow_stack();
    stacks_ = threads_ + 1;
    std::thread(&HelperPool::help, this).detach();
    ++threads_;
  }
  tasks_.push_back(std::move(task));
  ++board_.helpers_busy;
  task_came_.notify_one();
  return true;
}

unsigned HelperPool::threads() {
  const std::scoped_lock lock(mutex_);
  return threads_;
}

void HelperPool::help() {
  for (;; --board_.helpers_busy) {
    std::unique_lock lock(mutex_);
    task_came_.wait(lock, [&] { return !tasks_.empty(); });
    const std::function<void()> task = std::move(tasks_.back());
    tasks_.pop_back();
    lock.unlock();
    task();
  }
}

}  // namespace truncres::api
