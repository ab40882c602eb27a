#pragma once

#include <chrono>

namespace truncres::cli {

/// Makes Ctrl-C erase the progress bar and end the process at once. A computation has nothing to
/// save, and the first process of a container would otherwise ignore the signal.
void exit_on_interrupt();

/// Drawn on standard error if that is a terminal and the work proves long; erased at the end.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// `done` runs from 0 to 1.
  void show(double done);

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  Clock::time_point next_drawing_;
};

}  // namespace truncres::cli
