#pragma once

#include <cstddef>
#include <thread>
#include <truncres/control.hpp>

#include "kernel/kernels.hpp"
#include "runtime/cutoffs.hpp"
#include "runtime/function_ref.hpp"
#include "runtime/helper_threads.hpp"
#include "runtime/memory.hpp"

namespace truncres::detail {

/// What every part of one computation shares: the caller's Control, memory, threads, progress,
/// cut-offs and kernels.
class Context {
 public:
  explicit Context(const Control& control, const Cutoffs& cutoffs = {},
                   const Kernels& kernels = selected_kernels());

  /// A part of `whole` that runs beside others. It shares the memory limit and any request to stop,
  /// but has one thread and reports no progress.
  static Context part_of(Context& whole) { return {whole, whole.memory_}; }

  [[nodiscard]] const Control& control() const { return control_; }
  [[nodiscard]] const Cutoffs& cutoffs() const { return cutoffs_; }
  [[nodiscard]] const Kernels& kernels() const { return kernels_; }
  [[nodiscard]] Memory& memory() const { return memory_; }
  [[nodiscard]] unsigned threads() const { return threads_; }

  void checkpoint() const { control_.checkpoint(); }

  /// Calls body(begin, end) on ranges that cover [0, count), with checkpoints between them, and on
  /// several threads if the estimated time makes that worthwhile. A nested loop gets one thread.
  template <class Body>
  void for_ranges(std::size_t count, std::size_t nanoseconds_each, const Body& body) {
    if (count * nanoseconds_each >= cutoffs_.shared_loop) {
      split(count, nanoseconds_each, body);
    } else if (count > 0) {
      body(0, count);
    }
  }

  /// While it lives, progress moves within a share of what is left of the enclosing stage.
  class Stage {
   public:
    Stage(Context& context, double share);
    Stage(const Stage&) = delete;
    Stage& operator=(const Stage&) = delete;
    ~Stage();

    /// Ignored on a helping thread.
    void advance(std::size_t done, std::size_t total) const;

   private:
    Context& context_;
    double begin_;
    double end_;
    double enclosing_end_;
  };

  template <class Work>
  auto in_stage(double share, const Work& work) {
    const Stage stage(*this, share);
    return work();
  }

  /// Reports that all is done.
  void finish() const;

 private:
  Context(const Context& whole, Memory& memory);

  void split(std::size_t count, std::size_t nanoseconds_each,
             FunctionRef<void(std::size_t, std::size_t)> body);

  const Control& control_;
  Cutoffs cutoffs_;
  const Kernels& kernels_;
  unsigned threads_ = 1;
  Memory own_memory_{control_, threads_};
  Memory& memory_;
  HelperThreads helpers_{control_, threads_};
  bool sharing_ = false;

  bool reports_ = false;
  std::thread::id caller_ = std::this_thread::get_id();
  double position_ = 0;
  double stage_end_ = 1;
  double reported_ = 0;
};

}  // namespace truncres::detail
