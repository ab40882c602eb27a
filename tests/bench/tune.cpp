// Finds the values in core/src/runtime/cutoffs.hpp: tries each cut-off over a range, on a workload
// that depends on it, and prints the times relative to the best.
#include <algorithm>
#include <cstdio>

#include "measure.hpp"
#include "operations/series.hpp"

namespace truncres::bench {
namespace {

using detail::Cutoffs;
using testing::Degeneracy;

struct Knob {
  const char* name;
  std::size_t Cutoffs::*cutoff;
  Workload workload;
  long at = 0;
  unsigned threads = 1;
};

void tune(const Knob& knob) {
  BenchInput in(knob.workload);
  in.expansion.at = knob.at;
  const std::size_t current = Cutoffs().*knob.cutoff;
  std::vector<std::size_t> values;
  std::vector<Timed> works;
  for (const std::size_t twelfths : {3, 6, 8, 12, 18, 24, 48}) {
    works.emplace_back([&, value = values.emplace_back(std::max(current * twelfths / 12, 1UL))] {
      Cutoffs cutoffs;
      cutoffs.*knob.cutoff = value;
      const Control control{.threads = knob.threads};
      detail::Context context(control, cutoffs);
      (void)compute_series({Operation::resultant, in.p, in.q, in.expansion}, context);
    });
  }
  const std::vector<double> times = best_times(works, 1.5);
  const auto best = std::min_element(times.begin(), times.end());
  std::printf("%-22s now %-6zu best %-6zu", knob.name, current, values[best - times.begin()]);
  for (std::size_t i = 0; i < times.size(); ++i)
    std::printf("  %zu: %.2f", values[i], times[i] / *best);
  std::printf("\n");
}

}  // namespace
}  // namespace truncres::bench

int main() try {
  using namespace truncres::bench;
  const mpz_class big = (mpz_class(1) << 255) - 19;
  const std::vector<Knob> knobs{
      {"transform_product",
       &Cutoffs::transform_product,
       {"", prime60, 8, 200, Degeneracy::close, 9}},
      {"two_pass_product",
       &Cutoffs::two_pass_product,
       {"", prime60, 14, 400, Degeneracy::multiple_point, 12}},
      {"transform_convolution", &Cutoffs::transform_convolution, {"", prime60, 128, 256}},
      {"sylvester_system", &Cutoffs::sylvester_system, {"", prime60, 24, 256}},
      {"short_series", &Cutoffs::short_series, {"", prime60, 16, 48}},
      {"column_division",
       &Cutoffs::column_division,
       {"", prime60, 256, 256, Degeneracy::common_roots, 32}},
      {"transform_rows", &Cutoffs::transform_rows, {"", prime60, 8, 16}},
      {"newton_division", &Cutoffs::newton_division, {"", prime60, 150, 2}},
      {"half_gcd", &Cutoffs::half_gcd, {"", prime60, 2000, 1}},
      {"big_half_gcd", &Cutoffs::big_half_gcd, {"", big, 300, 1}},
      {"split_recurrence", &Cutoffs::split_recurrence, {"", prime60, 1, 3000}},
      {"split_shift", &Cutoffs::split_shift, {"", prime60, 2, 1000}, 5},
      {"shared_loop", &Cutoffs::shared_loop, {"", prime30, 512, 512}, 0, 2},
  };
  for (const Knob& knob : knobs) tune(knob);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "truncres_tune: %s\n", error.what());
  return 1;
}
