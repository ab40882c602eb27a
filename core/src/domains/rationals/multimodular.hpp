#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "domains/domain.hpp"
#include "domains/image.hpp"
#include "domains/rationals/integer_operand.hpp"
#include "kernel/primes.hpp"

namespace truncres::detail {

/// A rational instance with its denominators cleared: its images modulo primes, and bounds that say
/// how many of them prove a result. Below, R is the resultant or discriminant of the integer
/// operands, expanded at the point.
class Multimodular {
 public:
  Multimodular(const Instance& instance, Context& context);

  [[nodiscard]] const IntegerOperand& p() const { return p_; }
  [[nodiscard]] const IntegerOperand& q() const { return q_ ? *q_ : p_; }

  /// The first `terms` coefficients of R, times b^(degree bound) where the point is a/b, are
  /// integers; primes with a product of this many bits determine them (Hadamard and Cauchy).
  [[nodiscard]] double result_bits(std::size_t terms) const;

  /// Likewise for all the coefficients of any minor of the Sylvester matrix.
  [[nodiscard]] double minor_bits() const;

  /// Bounds, in bits, the sum of the magnitudes of both operands' coefficients at the point, after
  /// multiplying by the power of b that makes them integers.
  [[nodiscard]] double operand_bits() const;

  /// At least one unused prime, and enough for their product to have so many bits.
  [[nodiscard]] std::vector<Word> take_primes(double bits);

  /// Calls work(i, image) for each of the primes, on several threads if there are any.
  void for_images(std::span<const Word> primes, double nanoseconds_each,
                  FunctionRef<void(std::size_t, const Image&)> work) const;

  /// Takes a coefficient of R modulo a prime to that of the integer described at result_bits.
  void make_integral(const Ring& field, Word prime, Span coefficients) const;

  /// What to divide such an integer by for the instance's own coefficient.
  [[nodiscard]] mpz_class denominator() const;

 private:
  const Instance& instance_;
  Context& context_;
  IntegerOperand p_;
  std::optional<IntegerOperand> q_;
  PerRadius p_norms_;
  PerRadius q_norms_;
  TransformPrimes primes_ = TransformPrimes::for_rationals();
};

/// A lower bound on log2 of the product.
[[nodiscard]] double product_bits(std::span<const Word> primes);

}  // namespace truncres::detail
