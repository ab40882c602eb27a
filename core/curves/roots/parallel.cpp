#include "curves/roots/parallel.hpp"

#include <optional>

#include "curves/flint/numbers.hpp"

namespace truncres::curves {
namespace {

constexpr double reported_nanoseconds = 5e6;
constexpr double reported_share = 1.0 / 8;

/// Frees what FLINT has cached for a thread, when that ends.
struct ThreadCaches {
  ~ThreadCaches() { flint_cleanup(); }
};

}  // namespace

void for_indices(detail::Context& context, std::size_t count, double nanoseconds_each,
                 detail::FunctionRef<void(std::size_t)> body) {
  std::optional<detail::Context::Stage> stage;
  if (static_cast<double>(count) * nanoseconds_each > reported_nanoseconds) {
    stage.emplace(context, reported_share);
  }
  const auto cost = static_cast<std::size_t>(std::clamp(nanoseconds_each, 1.0, 1e9));
  context.for_ranges(count, cost, [&](std::size_t begin, std::size_t end) {
    static thread_local const ThreadCaches caches;
    for (std::size_t i = begin; i < end; ++i) body(i);
    if (stage) stage->advance(end, count);
  });
}

}  // namespace truncres::curves
