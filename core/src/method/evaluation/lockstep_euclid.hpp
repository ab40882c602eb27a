#pragma once

#include <algorithm>
#include <cstddef>

#include "method/chain.hpp"
#include "ring/ring.hpp"

namespace truncres::detail {

/// Resultants or subresultants, for formal degrees m and n, of a batch of pairs of univariate
/// polynomials.
///
/// One Euclid's algorithm runs on all pairs at once, by pseudo-division, so each result is a
/// fraction and nothing is inverted. Where a leading coefficient vanishes in some lanes only, the
/// batch is split in two. Time for a lane: m n / 2 sums of three products.
class LockstepEuclid {
 public:
  LockstepEuclid(const Ring& field, const Lanes& lanes, std::size_t m, std::size_t n,
                 std::size_t length);

  /// Where the caller writes the operands, encoded: m + 1 batches for P, one batch that is ignored,
  /// and n + 1 for Q.
  [[nodiscard]] Span operands() { return storage_.first((m_ + n_ + 3) * length_); }

  /// Writes the results, not encoded, and leaves the operands undefined. Each S_j, lowest first,
  /// takes j + 1 batches of numerators and one of denominators, none of which is zero.
  void run(Span numerators, Span denominators, IndexRange wanted = {});

 private:
  /// The pair that is left, and the signs that earlier steps gave.
  struct State {
    Span a;
    Span b;
    std::size_t m;
    std::size_t n;
    bool negative = false;
    /// Whether the sign is the opposite one for odd indices.
    bool alternates = false;
  };

  /// The batches that follow the operands in the storage.
  enum Register : std::size_t { numerator, denominator, pending, square, scale, spare, registers };

  [[nodiscard]] Span at(Span polynomial, std::size_t j, std::size_t count = 1) const {
    return polynomial.slice(j * length_, count * length_);
  }
  [[nodiscard]] Span at(Register first, std::size_t count = 1) {
    return at(storage_, m_ + n_ + 4 + first, count);
  }
  [[nodiscard]] State first_state();
  /// The next degree of B at which there is something to write.
  [[nodiscard]] std::size_t next_stop(const State& state) const {
    return std::min(state.n - 1, wanted_.highest);
  }

  void finish(State state, Span numerators, Span denominators);
  void write_subresultant(const State& state, Span numerators, Span denominators);
  void drop_zero_leads(State& state);
  void divide(State& state);
  void descend(State& state);
  void finish_part(const State& state, bool zero_lead, Span numerators, Span denominators);
  void multiply_by_power(Span product, View base, std::size_t exponent);

  const Ring& field_;
  const Lanes& lanes_;
  std::size_t m_;
  std::size_t n_;
  std::size_t length_;
  IndexRange wanted_;
  Vector storage_;
  Vector ones_;
};

}  // namespace truncres::detail
