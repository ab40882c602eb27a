#pragma once

#include <cstddef>
#include <mutex>

#include "child/channel.hpp"

namespace truncres::api {

/// Has the operating system hold a child to the memory that its parent has granted, whoever
/// allocates it. There is one in a process.
///
/// When operator new, GMP or FLINT meets the cap, the parent is asked for more and the allocation
/// is tried again. If that fails, or when a library such as NTL aborts on a failed malloc, the
/// process ends and Board::lacked_bytes says why.
///
/// The sanitizers map terabytes, so under them only what the core counts is held to the grant.
class MemoryCap {
 public:
  MemoryCap(Channel& channel, Board& board);

  /// What the process has mapped now is outside the grants that follow. Returns its size.
  std::size_t measure_base();

  /// The grant never grows beyond `limit`. `spare` bytes come on top of it.
  void impose(std::size_t granted, std::size_t limit, std::size_t spare);
  void lift();
  [[nodiscard]] std::size_t granted();

  /// As Control::allow_memory.
  [[nodiscard]] bool allow(std::size_t level);
  /// Call it before starting a thread.
  void allow_stack();

  /// After an allocation has failed, whose size is 0 if it is unknown. Does not return unless
  /// another try may succeed.
  void make_room(std::size_t size);
  /// Safe in a signal handler.
  void record_lack(std::size_t bytes) const { board_.lacked_bytes = bytes; }

 private:
  [[nodiscard]] bool ask_for(std::size_t bytes);
  void apply() const;

  Channel& channel_;
  Board& board_;
  std::size_t inherited_limit_;

  std::mutex mutex_;
  std::size_t base_ = 0;
  std::size_t granted_ = 0;
  std::size_t limit_ = 0;
  std::size_t spare_ = 0;
  /// The highest level that the core has counted.
  std::size_t counted_ = 0;
  /// Address space that holds no memory. The core maps up to twice what it counts, for alignment.
  std::size_t untouched_ = 0;
};

}  // namespace truncres::api
