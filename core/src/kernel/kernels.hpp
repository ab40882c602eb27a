// The inner loops, as one table of functions for each instruction set.
//
// Transforms work modulo primes p < 2^49 on integers held in doubles. Such a value is "reduced"
// if its magnitude is at most p/2 + 2, and "loose" if at most 1.6 p. Arrays of doubles are aligned
// to 64 bytes and their lengths are multiples of strip_size; arrays of words need neither.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

#include "kernel/lane_kernels.hpp"
#include "kernel/word.hpp"

namespace truncres::detail {

inline constexpr std::size_t strip_size = 16;
inline constexpr int transform_prime_bits = 49;

/// The length rounded up to whole strips, at least one.
constexpr std::size_t padded(std::size_t length) {
  return length == 0 ? strip_size : (length + strip_size - 1) / strip_size * strip_size;
}

/// A prime with 32 | p - 1.
struct FloatPrime {
  double value = 0;
  double reciprocal = 0;
};

/// An array to transform holds one polynomial, or strip_size interleaved ones.
enum class Layout { single, interleaved };

/// Strips that are wanted next, and lie too far apart for the processor to foresee. A transform
/// fetches them one by one as it goes, so that the wait for memory hides behind its arithmetic.
struct Lookahead {
  const double* first = nullptr;
  std::size_t stride = 0;
  std::size_t count = 0;
  std::size_t fetched = 0;

  void fetch_one() {
    if (fetched == count) return;
    const double* strip = first + fetched++ * stride;
    __builtin_prefetch(strip, 0, 2);
    __builtin_prefetch(strip + strip_size / 2, 0, 2);
  }
};

/// Node j of the transform's tree is the remainder modulo y^size - roots[j]^2, and its children
/// 2j and 2j + 1 are those modulo y^(size/2) - roots[j] and y^(size/2) + roots[j].
/// The table comes from Kernels::prepare_roots, and may be read up to strip_size entries past the
/// last one in use.
struct TransformNode {
  FloatPrime prime;
  const double* roots;
  std::size_t index;
  std::size_t size;  ///< in doubles; a power of two
  Layout layout;
  Lookahead* lookahead = nullptr;
};

/// The sum over j < terms of a[j stride] b[-j stride], at each offset into a and b.
struct Convolution {
  const double* a;
  const double* b;
  std::size_t terms;
};

struct WeightedArray {
  const double* values;
  double weight;
};

/// Chinese remaindering from up to four transform primes, of product M, into Z/n.
struct WordCrt {
  static constexpr std::size_t most_primes = 4;

  /// A residue c modulo n with |c| <= n/2, in two's complement, and c/n.
  struct Constant {
    Word wrapped = 0;
    double ratio = 0;
  };

  Word modulus = 0;
  std::size_t count = 0;
  std::array<FloatPrime, most_primes> primes{};
  std::array<Constant, most_primes> cofactors{};  ///< M / primes[i]
  Constant minus_product{};                       ///< -M
};

struct Kernels {
  std::string_view name;

  /// Turns reduced roots into the table that `forward` and `inverse` read. `out` may be `in`.
  void (*prepare_roots)(FloatPrime prime, double* out, const double* in, std::size_t count);

  /// Evaluates loose coefficients at the leaves below a node; the values are reduced. Their order
  /// within a strip is the kernel's own for Layout::single. `out` may be `in`.
  void (*forward)(const TransformNode& node, double* out, const double* in);

  /// Undoes `forward` in place, given the reciprocals of the roots, except for a factor of the
  /// number of leaves. Reduced values give loose coefficients.
  void (*inverse)(const TransformNode& node, double* data);

  /// out = addend + the sum of the convolutions, all reduced. The addend may be null. `out` may
  /// be any of the inputs, at the same offset.
  void (*accumulate)(FloatPrime prime, double* out, const double* addend,
                     std::span<const Convolution> convolutions, std::size_t stride,
                     std::size_t length);

  /// out = the weighted sum of the arrays, reduced, as are the weights. One or two arrays may be
  /// loose; more must be reduced or below 2^47. `out` may be one of them.
  void (*combine)(FloatPrime prime, double* out, std::span<const WeightedArray> arrays,
                  std::size_t length);

  /// Puts `count` strips that lie `stride` apart side by side.
  void (*gather)(double* out, const double* in, std::size_t stride, std::size_t count);

  /// Spreads the strips of a loose array, times its weight, `stride` apart. They replace the
  /// reduced values there, or are added to them.
  void (*scatter)(FloatPrime prime, double* out, std::size_t stride, WeightedArray in, bool adds,
                  std::size_t count);

  /// Writes the representatives in [-n/2, n/2] of `in` modulo prime i to out + i stride, loose,
  /// and zeros up to the end of the strip.
  void (*encode)(const WordCrt& crt, double* out, std::size_t stride, const Word* in,
                 std::size_t count);

  /// Recovers modulo n the integers X with |X| < 0.49 M, where scales[i] in[i stride + j] is
  /// X_j / (M / primes[i]) modulo prime i. `in` is loose, need not be aligned, and may be read up
  /// to a strip past its end.
  void (*decode)(const WordCrt& crt, Word* out, const double* in, std::size_t stride,
                 const double* scales, std::size_t count);

  /// These work modulo n on residues in [0, n). `out` may be an input.
  void (*add)(Word n, Word* out, const Word* a, const Word* b, std::size_t count);
  void (*subtract)(Word n, Word* out, const Word* a, const Word* b, std::size_t count);

  /// out = addend + factor in; the addend may be null.
  void (*add_scaled)(const WordModulus& n, Word* out, const Word* addend, const Word* in,
                     Word factor, std::size_t count);

  /// out[i] = (i + 1) in[i], for count < 2^32.
  void (*scale_by_index)(const WordModulus& n, Word* out, const Word* in, std::size_t count);

  /// For ever longer primes. Empty without vector instructions.
  std::span<const LaneKernels> lanes{};

  /// out = the sum of one to three products, over R, on residues in [0, p). `out` may be one of the
  /// arrays. Null without vector instructions, which leave nothing to gain on GMP.
  void (*sum_products)(const LimbModulus& p, Word* out, std::span<const ElementProduct> products,
                       std::size_t count) = nullptr;
};

/// Plain C++: the twin that the vector kernels are tested against.
const Kernels& portable_kernels();

/// The kernels that this processor can run, fastest first.
std::span<const Kernels* const> supported_kernels();

/// The fastest supported kernels, from the one that TRUNCRES_KERNEL names (ifma, avx512, avx2,
/// neon, portable) downward. The variable is read once. Throws InvalidInput for any other name.
const Kernels& selected_kernels();

}  // namespace truncres::detail
