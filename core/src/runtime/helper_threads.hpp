#pragma once

#include <cstddef>
#include <future>
#include <memory>
#include <truncres/control.hpp>
#include <vector>

#include "runtime/function_ref.hpp"

namespace truncres::detail {

/// The threads that help one computation. A helper stays between loops that follow each other
/// closely, which makes a loop of some microseconds worth sharing, and leaves when idle or after
/// some milliseconds, so that the pool that lent it can give it to other work.
class HelperThreads {
 public:
  HelperThreads(const Control& control, unsigned threads) : control_(control), threads_(threads) {}
  HelperThreads(const HelperThreads&) = delete;
  HelperThreads& operator=(const HelperThreads&) = delete;
  ~HelperThreads();

  /// Runs piece(0), ..., piece(count - 1), each at most once and in any order, and returns when
  /// none is running. The first exception abandons the rest and is rethrown. Not reentrant.
  void run(std::size_t count, FunctionRef<void(std::size_t)> piece);

 private:
  class SharedLoop;

  void recruit(std::size_t pieces);

  const Control& control_;
  unsigned threads_;
  std::shared_ptr<SharedLoop> loop_;
  std::vector<std::future<void>> own_threads_;
};

}  // namespace truncres::detail
