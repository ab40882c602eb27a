#include "runtime/job.hpp"

#include <algorithm>

namespace truncres::detail {
namespace {

constexpr std::size_t kLongestRange = 500'000;  // nanoseconds
constexpr std::size_t kRangesPerThread = 16;
constexpr unsigned kMostThreads = 1024;
constexpr double kProgressStep = 1.0 / 256;

}  // namespace

Job::Job(const Control& control, const Cutoffs& cutoffs, const Kernels& kernels)
    : control_(control),
      cutoffs_(cutoffs),
      kernels_(kernels),
      threads_(std::clamp(control.threads, 1U, kMostThreads)),
      memory_(own_memory_),
      reports_(control.progress) {
  checkpoint();
}

Job::Job(const Job& whole, Memory& memory)
    : control_(whole.control_),
      cutoffs_(whole.cutoffs_),
      kernels_(whole.kernels_),
      memory_(memory) {}

void Job::split(std::size_t count, std::size_t nanoseconds_each,
                FunctionRef<void(std::size_t, std::size_t)> body) {
  const bool share = threads_ > 1 && count > 1 && !sharing_;
  std::size_t length = kLongestRange / nanoseconds_each;
  if (share) {
    const std::size_t shortest = cutoffs_.shared_loop / (2 * nanoseconds_each);
    length = std::min(length, std::max(shortest, count / (kRangesPerThread * threads_)));
  }
  length = std::max<std::size_t>(length, 1);
  const std::size_t ranges = (count + length - 1) / length;
  const auto run_range = [&](std::size_t i) {
    checkpoint();
    body(i * length, std::min(count, (i + 1) * length));
  };
  if (!share) {
    for (std::size_t i = 0; i < ranges; ++i) run_range(i);
    return;
  }
  sharing_ = true;  // An exception ends the job, so nothing needs to reset this on the way out.
  team_.run(ranges, run_range);
  sharing_ = false;
}

Job::Stage::Stage(Job& job, double share)
    : job_(job),
      begin_(job.position_),
      end_(begin_ + share * (job.stage_end_ - begin_)),
      enclosing_end_(std::exchange(job.stage_end_, end_)) {}

Job::Stage::~Stage() {
  job_.position_ = std::max(job_.position_, end_);
  job_.stage_end_ = enclosing_end_;
}

void Job::Stage::advance(std::size_t done, std::size_t total) const {
  if (!job_.reports_ || std::this_thread::get_id() != job_.caller_) return;
  const double fraction = static_cast<double>(done) / static_cast<double>(total);
  job_.position_ = std::max(job_.position_, begin_ + (end_ - begin_) * fraction);
  if (job_.position_ < job_.reported_ + kProgressStep) return;
  job_.reported_ = job_.position_;
  job_.control_.progress(std::min(job_.position_, 1.0));
}

void Job::finish() const {
  if (reports_) control_.progress(1);
}

}  // namespace truncres::detail
