#include "runtime/context.hpp"

#include <algorithm>

namespace truncres::detail {
namespace {

constexpr std::size_t longest_range = 500'000;  // nanoseconds
constexpr std::size_t ranges_per_thread = 16;
constexpr unsigned most_threads = 1024;
constexpr double progress_step = 1.0 / 256;

}  // namespace

Context::Context(const Control& control, const Cutoffs& cutoffs, const Kernels& kernels)
    : control_(control),
      cutoffs_(cutoffs),
      kernels_(kernels),
      threads_(std::clamp(control.threads, 1U, most_threads)),
      memory_(own_memory_),
      reports_(control.progress) {
  checkpoint();
}

Context::Context(const Context& whole, Memory& memory)
    : control_(whole.control_),
      cutoffs_(whole.cutoffs_),
      kernels_(whole.kernels_),
      memory_(memory) {}

void Context::split(std::size_t count, std::size_t nanoseconds_each,
                    FunctionRef<void(std::size_t, std::size_t)> body) {
  const bool share = threads_ > 1 && count > 1 && !sharing_;
  std::size_t length = longest_range / nanoseconds_each;
  if (share) {
    const std::size_t shortest = cutoffs_.shared_loop / (2 * nanoseconds_each);
    length = std::min(length, std::max(shortest, count / (ranges_per_thread * threads_)));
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
  sharing_ = true;
  try {
    helpers_.run(ranges, run_range);
  } catch (...) {
    sharing_ = false;
    throw;
  }
  sharing_ = false;
}

Context::Stage::Stage(Context& context, double share)
    : context_(context),
      begin_(context.position_),
      end_(begin_ + share * (context.stage_end_ - begin_)),
      enclosing_end_(std::exchange(context.stage_end_, end_)) {}

Context::Stage::~Stage() {
  context_.position_ = std::max(context_.position_, end_);
  context_.stage_end_ = enclosing_end_;
}

void Context::Stage::advance(std::size_t done, std::size_t total) const {
  if (!context_.reports_ || std::this_thread::get_id() != context_.caller_) return;
  const double fraction = static_cast<double>(done) / static_cast<double>(total);
  context_.position_ = std::max(context_.position_, begin_ + (end_ - begin_) * fraction);
  if (context_.position_ < context_.reported_ + progress_step) return;
  context_.reported_ = context_.position_;
  context_.control_.progress(std::min(context_.position_, 1.0));
}

void Context::finish() const {
  if (reports_) control_.progress(1);
}

}  // namespace truncres::detail
