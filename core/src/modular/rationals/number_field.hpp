#pragma once

#include <span>
#include <truncres/algebra.hpp>
#include <vector>

#include "kernel/word.hpp"

namespace truncres::detail {

/// What bounds and primes need to know about Q(a), where a has the monic minimal polynomial T. The
/// rationals count as the field of degree 1.
///
/// With c the common denominator of T, c a is an algebraic integer. An element is called integral
/// here if it lies in Z[c a]; its coordinates are then integers. The size of an element is the
/// largest magnitude of its complex conjugates.
class NumberField {
 public:
  /// T is empty for the rationals, and must outlive this. Time: linear.
  explicit NumberField(std::span<const mpq_class> t);

  [[nodiscard]] std::size_t degree() const { return t_.empty() ? 1 : t_.size() - 1; }
  /// c^power, which makes a^power integral.
  [[nodiscard]] mpz_class scale(std::size_t power) const;
  /// A positive integer that makes the element integral.
  [[nodiscard]] mpz_class denominator(const Coordinates& element) const;

  /// Upper bounds on log2 of the size of a, of an element that is not zero, and of any element
  /// whose coordinates are at most 1.
  [[nodiscard]] double log2_root() const { return log2_root_; }
  [[nodiscard]] double log2_size(const Coordinates& element) const;
  [[nodiscard]] double log2_span() const;
  /// The coordinates of an integral element have at most this many bits more than its size.
  [[nodiscard]] double coordinate_bits() const { return coordinate_bits_; }

  /// T modulo a prime that does not divide c, lowest coefficient first.
  [[nodiscard]] std::vector<Word> modulo(const WordModulus& p) const;

 private:
  std::span<const mpq_class> t_;
  mpz_class scale_ = 1;
  double log2_root_ = 0;
  double coordinate_bits_ = 0;
};

/// Upper bounds on log2 |a|, which are 0 for zero.
[[nodiscard]] double log2_bound(const mpz_class& a);
[[nodiscard]] double log2_bound(const mpq_class& a);

/// An upper bound on log2(2^a + 2^b).
[[nodiscard]] double log2_sum(double a, double b);

/// For a denominator that the prime does not divide.
[[nodiscard]] Word residue_of(const mpq_class& a, const WordModulus& p);

}  // namespace truncres::detail
