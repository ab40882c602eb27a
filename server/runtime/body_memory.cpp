#include "runtime/body_memory.hpp"

#include <algorithm>
#include <utility>

namespace truncres::server {

Upload::Upload(BodyMemory& memory, std::optional<std::size_t> length, std::size_t limit)
    : memory_(memory),
      is_chunked_(!length),
      most_bytes_(length.value_or(limit)),
      lease_(memory.reserve_),
      unfinished_(memory.unfinished_) {}

bool Upload::grow_to(std::size_t bytes) {
  bytes = std::min(bytes, most_bytes_);
  if (bytes <= lease_.bytes()) return true;
  if (!is_chunked_) {
    // The steps grow fourfold and end at the length. Each needs room for the whole length, so an
    // upload that must wait does so early, while it holds little.
    std::size_t step = most_bytes_;
    while (step / 4 >= bytes) step /= 4;
    return grow_in_share(step, most_bytes_);
  }
  const std::size_t doubled = std::min(2 * bytes, most_bytes_);
  if (unfinished_.bytes() == 0 && lease_.grow_to(doubled)) return true;
  const std::size_t free = memory_.share_.capacity() - memory_.share_.used();
  const std::size_t step = std::clamp(unfinished_.bytes() + free, bytes, doubled);
  return grow_in_share(step, step);
}

bool Upload::grow_in_share(std::size_t bytes, std::size_t must_be_free) {
  const std::size_t held = unfinished_.bytes();
  if (!unfinished_.grow_to(bytes, most_bytes_)) return false;
  Lease first(memory_.share_);
  if (!(held == 0 ? first : lease_).grow_to(bytes, must_be_free)) {
    unfinished_.shrink_to(held);
    return false;
  }
  if (held == 0) lease_ = std::move(first);
  return true;
}

Lease Upload::finish(std::size_t bytes) {
  unfinished_.shrink_to(0);
  lease_.shrink_to(bytes);
  return std::move(lease_);
}

}  // namespace truncres::server
