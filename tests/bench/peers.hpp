// The ways to this result that Debian ships. Each converts its input, calls `start`, and returns
// the coefficients that the operands' expansion asks for.
#pragma once

#include <cstdio>
#include <stdexcept>
#include <truncres/algebra_operations.hpp>

#include "measure.hpp"

namespace truncres::bench {

/// NTL's resultant over K[x]/x^k. It aborts when it meets a leading coefficient that is no unit,
/// and on the rationals.
std::vector<mpq_class> by_ntl(const BenchInput& operands, const Timed& start);

/// The whole resultant, then truncated.
std::vector<mpq_class> by_flint(const BenchInput& operands, const Timed& start);
std::vector<mpq_class> by_pari(const BenchInput& operands, const Timed& start);

/// Over an extension or Z/n, with integer coordinates. Results list each coefficient's coordinates.
struct RingInput {
  AlgebraPolynomial p;
  AlgebraPolynomial q;
  AlgebraExpansion expansion;
};

/// Euclid's algorithm on NTL's series, over a finite ring. It aborts as by_ntl does.
std::vector<mpq_class> in_ring_by_ntl(const RingInput& operands, const Timed& start);
/// The whole resultant, then truncated.
std::vector<mpq_class> in_ring_by_pari(const RingInput& operands, const Timed& start);

using Peer = std::vector<mpq_class> (*)(const BenchInput&, const Timed&);

/// Prints a cell with the peer's time in the given unit. Throws if the digest of its result is not
/// `answer`.
inline void print_peer(const Computation& peer, std::size_t answer, double unit, unsigned cap) {
  if (cap == 0) return;
  const Measurement outcome = isolated(peer, cap);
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

/// Ends a line of a table with such a cell for each peer.
inline void print_peers(const BenchInput& in, std::size_t answer, double unit, unsigned cap,
                        std::initializer_list<Peer> peers) {
  for (const Peer peer : peers) {
    print_peer([&](const Timed& start) { return peer(in, start); }, answer, unit, cap);
  }
  std::printf("\n");
}

}  // namespace truncres::bench
