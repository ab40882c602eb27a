#pragma once

#include <cstddef>
#include <functional>
#include <truncres/operations.hpp>
#include <vector>

#include "workloads.hpp"

namespace truncres::bench {

using Timed = std::function<void()>;

/// The least time of each piece of work, in seconds. They take turns, so that all see the same
/// machine, for at least three rounds and about `seconds` in all.
std::vector<double> best_times(const std::vector<Timed>& works, double seconds = 1);

/// One run of the workload's yardstick, and how many of them make the unit.
std::pair<Timed, double> yardstick(const Workload& workload);

struct Measurement {
  enum class End { finished, failed, timed_out };

  End end = End::finished;
  double seconds = 0;
  /// Of the coefficients, without trailing zeros.
  std::size_t digest = 0;
  /// How far the resident memory rose.
  std::size_t peak_bytes = 0;
};

std::size_t digest(const std::vector<mpq_class>& coefficients);

/// Runs a computation in a child process, which contains an abort and gives a clean peak of memory.
/// The computation calls `start` once its input is converted. A cap of 0 is no cap.
using Computation = std::function<std::vector<mpq_class>(const Timed& start)>;
Measurement isolated(const Computation& computation, unsigned cap_seconds);

/// A computation may call this before it converts its result, which is then not timed.
void stop_clock();

/// Our resultant, as a Series, to be timed; and once in isolation.
Timed ours(const BenchInput& in, unsigned threads = 1);
Measurement ours_isolated(const BenchInput& in);

inline double mebibytes(std::size_t bytes) { return static_cast<double>(bytes) / 0x1p20; }

}  // namespace truncres::bench
