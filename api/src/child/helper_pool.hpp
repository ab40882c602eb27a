#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <vector>

#include "child/memory_cap.hpp"
#include "child/protocol.hpp"

namespace truncres::api {

/// A child's further threads, of which as many work at once as its parent allows. They start when
/// they are first needed and never end, so this must last as long as the process.
class HelperPool {
 public:
  HelperPool(Board& board, MemoryCap& memory) : board_(board), memory_(memory) {}

  /// As Control::borrow_thread, whose caller goes on alone if this throws.
  bool lend(std::function<void()> task);

  [[nodiscard]] unsigned threads();

 private:
  [[noreturn]] void help();

  Board& board_;
  MemoryCap& memory_;

  std::mutex mutex_;
  std::condition_variable task_came_;
  std::vector<std::function<void()>> tasks_;
  unsigned threads_ = 0;
  /// One more than threads_ after a thread has failed to start.
  unsigned stacks_ = 0;
};

}  // namespace truncres::api
