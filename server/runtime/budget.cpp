#include "runtime/budget.hpp"

#include <algorithm>

namespace truncres::server {

Lease& Lease::operator=(Lease&& other) noexcept {
  if (this != &other) {
    shrink_to(0);
    budget_ = other.budget_;
    bytes_ = std::exchange(other.bytes_, 0);
  }
  return *this;
}

bool Lease::grow_to(std::size_t bytes, std::size_t eventually) noexcept {
  if (bytes <= bytes_) return true;
  if (budget_ == nullptr) return false;
  std::size_t used = budget_->used_;
  do {
    if (std::max(bytes, eventually) - bytes_ > budget_->capacity_ - used) return false;
  } while (!budget_->used_.compare_exchange_weak(used, used + (bytes - bytes_)));
  bytes_ = bytes;
  return true;
}

void Lease::shrink_to(std::size_t bytes) noexcept {
  if (bytes >= bytes_) return;
  budget_->used_ -= std::exchange(bytes_, bytes) - bytes;
}

}  // namespace truncres::server
