// The inner loops of many small computations that run side by side, one in each vector lane.
//
// A "batch" holds one element for each computation, and its length is a multiple of lane_group, up
// to longest_batch. A polynomial is its coefficients' batches one after another, lowest first.
// Elements are in the encoding of one LaneKernels, in which a word of zeros stands for 0.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "kernel/word.hpp"

namespace truncres::detail {

inline constexpr std::size_t lane_group = 8;
inline constexpr std::size_t longest_batch = 15 * lane_group;

constexpr std::size_t whole_groups(std::size_t count) {
  return (count + lane_group - 1) / lane_group * lane_group;
}

/// An odd prime p, with the constants for one encoding.
struct LaneModulus {
  Word value = 0;
  /// -1/p modulo 2^64
  Word minus_inverse = 0;
  /// 2^LaneKernels::constant_bits modulo p
  Word constant = 0;
};

struct LaneKernels {
  /// They serve the odd primes of up to this many bits.
  int most_bits;
  int constant_bits;

  /// From residues in [0, p), and back. In these four, `out` may be an input and any count will do.
  void (*encode)(const LaneModulus& p, Word* out, const Word* in, std::size_t count);
  void (*decode)(const LaneModulus& p, Word* out, const Word* in, std::size_t count);
  void (*multiply)(const LaneModulus& p, Word* out, const Word* a, const Word* b,
                   std::size_t count);
  /// The products of residues that are not encoded.
  void (*multiply_residues)(const LaneModulus& p, Word* out, const Word* a, const Word* b,
                            std::size_t count);

  /// These four are those of Lanes, which see.
  std::size_t (*count_zeros)(const LaneModulus& p, Word* batch, std::size_t length);
  void (*eliminate)(const LaneModulus& p, Word* window, const Word* divisor, std::size_t degree,
                    Word* square, std::size_t length);
  std::size_t (*descend)(const LaneModulus& p, Word* a, Word* b, std::size_t degree,
                         std::size_t last, Word* products, std::size_t length);
  void (*horner)(const LaneModulus& p, Word* values, const Word* points, std::size_t length,
                 std::span<const Word> starts, std::span<const std::uint32_t> steps,
                 const Word* coefficients);
};

/// An odd prime p of several words, cut into limbs. The radix R is 2^limb_bits to the number of
/// limbs, which is the least that makes R at least 4p.
struct LimbModulus {
  static constexpr int limb_bits = 28;
  /// Four products of limbs for each must add up to less than 2^64.
  static constexpr std::size_t most_limbs = 63;

  std::size_t width = 0;
  std::span<const Word> limbs;
  Word minus_inverse = 0;
};

/// An array of elements, and a factor for each that lies `factor_stride` words after the one
/// before.
struct ElementProduct {
  const Word* elements;
  const Word* factors;
  std::size_t factor_stride;
};

/// -1/n modulo 2^64, for odd n.
constexpr Word minus_inverse_of(Word n) {
  // Newton's iteration doubles the number of right bits, and n is its own inverse to three.
  Word inverse = n;
  for (int bits = 3; bits < 64; bits *= 2) inverse *= 2 - n * inverse;
  return -inverse;
}

}  // namespace truncres::detail
