// The ways to this result that Debian ships. Each converts its input, calls `start`, and returns
// the coefficients that the operands' expansion asks for.
#pragma once

#include <cstdio>
#include <stdexcept>

#include "measure.hpp"

namespace truncres::bench {

/// NTL's resultant over K[x]/x^k. It aborts when it meets a leading coefficient that is no unit,
/// and on the rationals.
std::vector<mpq_class> by_ntl(const BenchInput& operands, const Timed& start);

/// The whole resultant, then truncated.
std::vector<mpq_class> by_flint(const BenchInput& operands, const Timed& start);
std::vector<mpq_class> by_pari(const BenchInput& operands, const Timed& start);

using Peer = std::vector<mpq_class> (*)(const BenchInput&, const Timed&);

/// Ends a line of a table with each peer's time in the given unit. Throws if the digest of a peer's
/// result is not `answer`.
inline void print_peers(const BenchInput& in, std::size_t answer, double unit, unsigned cap,
                        std::initializer_list<Peer> peers) {
  for (const Peer peer : peers) {
    if (cap == 0) break;
    const Measurement outcome = isolated([&](const Timed& start) { return peer(in, start); }, cap);
    if (outcome.end == Measurement::End::failed) {
      std::printf(" fails |");
    } else if (outcome.end == Measurement::End::timed_out) {
      std::printf(" > %.0f |", cap / unit);
    } else if (outcome.digest == answer) {
      std::printf(" %.*f |", outcome.seconds < 10 * unit ? 2 : 0, outcome.seconds / unit);
    } else {
      throw std::runtime_error("a peer's answer differs");
    }
  }
  std::printf("\n");
}

}  // namespace truncres::bench
