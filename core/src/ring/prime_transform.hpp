#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>

#include "kernel/kernels.hpp"
#include "runtime/context.hpp"

namespace truncres::detail {

/// Truncated number-theoretic transforms modulo one prime. A transform of any length in
/// whole strips evaluates at the first leaves of one infinite tree, so that a shorter transform is
/// a prefix of a longer one, and one of length 2^j works modulo y^(2^j) - 1.
/// Time: length log(length), with no jump at the powers of two.
class PrimeTransform {
 public:
  PrimeTransform(Context& context, Word prime);

  [[nodiscard]] FloatPrime prime() const { return prime_; }
  [[nodiscard]] const WordModulus& modulus() const { return modulus_; }

  /// A residue as a reduced double.
  [[nodiscard]] double centred(Word residue) const;

  /// 1/n, for a power of two n that divides p - 1.
  [[nodiscard]] Word reciprocal(std::size_t n) const {
    return modulus_.value() - ((modulus_.value() - 1) >> std::countr_zero(n));
  }

  /// Allows transforms of up to `points` points, which must not pass the power of two in p - 1.
  /// Nothing else here changes the object, so all else may run on many threads.
  void prepare(std::size_t points);

  /// The length rounded up to where truncating any more finely costs more than it saves.
  static std::size_t good_length(std::size_t length) {
    const std::size_t full = std::bit_ceil(padded(length));
    if (8 * length > 7 * full) return full;
    const std::size_t step = std::max(full / 16, strip_size);
    return (padded(length) + step - 1) / step * step;
  }

  /// Extends an input with zeros to the next power of two if that is near, since a truncated first
  /// level would cost more. Returns its new length.
  static std::size_t pad(double* in, std::size_t length) {
    const std::size_t full = std::bit_ceil(length);
    if (8 * length < 5 * full) return length;
    std::fill(in + length, in + full, 0);
    return full;
  }

  /// Lengths are in doubles. `scratch` holds the next power of two from the longer of them; `in`
  /// is left as it is.
  void forward(double* out, std::size_t length, const double* in, std::size_t in_length,
               double* scratch, Layout layout, Lookahead* lookahead = nullptr) const;

  /// Recovers a polynomial with `length` coefficients, loose, times the next power of two from
  /// the number of points. `data` must have room for the next power of two from `length`.
  void inverse(double* data, std::size_t length, Layout layout,
               Lookahead* lookahead = nullptr) const;

 private:
  void forward(const TransformNode& node, double* out, std::size_t length, const double* in,
               std::size_t in_length, double* scratch) const;
  void inverse(const TransformNode& node, double* data, std::size_t length) const;

  /// out = a_weight a + b_weight b
  void mix(double* out, const double* a, double a_weight, const double* b, double b_weight,
           std::size_t length) const;
  [[nodiscard]] double halved(double reduced) const;

  Context& context_;
  WordModulus modulus_;
  FloatPrime prime_;
  std::array<Word, transform_prime_bits> roots_of_unity_{};  // entry j has order 2^j
  std::size_t table_size_ = 0;
  Scratch storage_;
  const double* roots_ = nullptr;
  const double* forward_table_ = nullptr;  // the roots in the kernels' form
  const double* inverse_table_ = nullptr;  // and their reciprocals
};

}  // namespace truncres::detail
