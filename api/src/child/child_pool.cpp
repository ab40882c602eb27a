#include "api/child_pool.hpp"

#include <exception>
#include <utility>

#include "child/child.hpp"

namespace truncres::api {

ChildPool::ChildPool(ChildOptions options) : options_(std::move(options)) {
  idle_.reserve(options_.most_idle);
}

ChildPool::~ChildPool() = default;

void ChildPool::warm() noexcept {
  if (const std::scoped_lock lock(mutex_); !idle_.empty()) return;
  try {
    give_back(std::make_unique<Child>(options_));
  } catch (const std::exception&) {
    return;
  }
}

std::unique_ptr<Child> ChildPool::take_idle() {
  const std::scoped_lock lock(mutex_);
  if (idle_.empty()) return nullptr;
  std::unique_ptr<Child> child = std::move(idle_.back());
  idle_.pop_back();
  return child;
}

void ChildPool::give_back(std::unique_ptr<Child> child) noexcept {
  const std::scoped_lock lock(mutex_);
  if (idle_.size() < options_.most_idle) idle_.push_back(std::move(child));
}

}  // namespace truncres::api
