#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "kernel/primes.hpp"
#include "modular/driver.hpp"
#include "modular/rationals/cleared_operand.hpp"

namespace truncres::detail {

/// A prime, and all roots of the minimal polynomial modulo it if they are to be used.
struct Place {
  Word prime = 0;
  std::vector<Word> roots{};
};

class Multimodular;

/// An instance modulo one prime. That is one image in the prime field for each root of the place,
/// or without roots one image in F_p[a]/(T), which may have zero divisors.
class PrimeImages {
 public:
  /// Throws ZeroDivisor if T is not squarefree.
  PrimeImages(const Multimodular& modular, const Place& place, Context& context);

  [[nodiscard]] std::size_t size() const { return std::max<std::size_t>(place_.roots.size(), 1); }
  /// Each may be taken once.
  [[nodiscard]] Image take(std::size_t i);

  /// A further element in image i. Throws ZeroDivisor if the prime divides a denominator.
  [[nodiscard]] Vector element(std::size_t i, const Coordinates& a) const;

  /// Given the same elements in each image, writes their coordinates, times the instance's
  /// denominator, one element after another.
  void write_integers(Word* out, std::span<const Vector> elements) const;

 private:
  const Multimodular& modular_;
  const Place& place_;
  WordModulus prime_;
  std::shared_ptr<Ring> field_;
  std::vector<Vector> p_parts_;
  std::vector<Vector> q_parts_;
  std::shared_ptr<Ring> extension_;
};

/// An instance over the rationals or a number field: its images modulo primes, and bounds that say
/// how many of them prove a result. Sizes and integrality are those of NumberField.
class Multimodular {
 public:
  Multimodular(const Instance& instance, Context& context);

  [[nodiscard]] const NumberField& field() const { return field_; }
  [[nodiscard]] const ClearedOperand& p() const { return p_; }
  [[nodiscard]] const ClearedOperand& q() const { return q_ ? *q_ : p_; }

  /// Makes the coefficients of the result integral.
  [[nodiscard]] mpz_class denominator() const;
  /// Primes with a product of this many bits determine the coordinates of the first `terms` of
  /// those multiples (Hadamard and Cauchy).
  [[nodiscard]] double result_bits(std::size_t terms) const;
  /// Bounds, in bits, the size of an integral multiple of any coefficient of any minor of the
  /// Sylvester matrix. No prime that is taken divides the multiplier.
  [[nodiscard]] double minor_bits() const;
  /// Likewise for the sum of the sizes of 1 and both operands' coefficients at the point, under one
  /// multiplier.
  [[nodiscard]] double operand_bits() const;

  /// At least one unused prime, and enough for their product to have so many bits. They come with
  /// roots if `wants_roots`, for as long as such primes can be found.
  [[nodiscard]] std::vector<Place> take_places(double bits, bool wants_roots = false);

  /// Calls work(i, images) for each place, on several threads if there are any. Returns the places
  /// at which that met no ZeroDivisor, by their indices; only finitely many primes can meet one.
  std::vector<std::size_t> for_places(std::span<const Place> places, double nanoseconds_each,
                                      FunctionRef<void(std::size_t, PrimeImages&)> work) const;

 private:
  friend class PrimeImages;

  /// The denominator is the product of these powers.
  [[nodiscard]] std::array<std::pair<const mpz_class*, std::size_t>, 3> denominator_powers() const;

  const Instance& instance_;
  Context& context_;
  NumberField field_;
  mpz_class at_denominator_;
  ClearedOperand p_;
  std::optional<ClearedOperand> q_;
  PerRadius p_norms_;
  PerRadius q_norms_{};
  TransformPrimes primes_ = TransformPrimes::for_rationals();
  std::size_t passed_over_ = 0;
};

/// A lower bound on log2 of the product.
[[nodiscard]] double product_bits(std::span<const Word> primes);

}  // namespace truncres::detail
