// Arithmetic on single coefficients. Sparse polynomials are written once over these two classes,
// which have the same members. An element is always reduced.
#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

#include "kernel/word.hpp"
#include "poly/sparse/counted_list.hpp"
#include "poly/sparse/names.hpp"
#include "runtime/quota.hpp"

namespace truncres::sparse {

/// The field of exponents and of other constants.
[[nodiscard]] const Field& rationals();

/// A prime field or Z/n, below 2^64.
class WordScalars {
 public:
  using Element = std::uint64_t;
  using Names = NoNames;

  WordScalars(const Field& field, Quota& quota)
      : field_(field), quota_(quota), p_(field.characteristic().get_ui()) {}

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] Quota& quota() const { return quota_; }

  void assign(Element& a, std::uint64_t word) const {
    a = word < p_.value() ? word : word % p_.value();
  }
  /// Throws InvalidInput if the denominator has no inverse.
  void assign(Element& a, const mpq_class& number) const;

  void add(Element& a, Element b) const { a = p_.add(a, b); }
  void negate(Element& a) const { a = p_.negate(a); }
  void multiply(Element& a, Element b) const { a = p_.multiply(a, b); }
  /// a += b c
  void add_product(Element& a, Element b, Element c) const {
    a = p_.reduce(__uint128_t{b} * c + a);
  }
  void raise(Element& a, std::uint64_t exponent) const { a = p_.power(a, exponent); }
  /// For a non-zero element. Throws InvalidInput if it shares a factor with the modulus.
  void invert(Element& a) const;

  /// Division by a non-zero element of a field, in two steps. Over the rationals it takes integers
  /// to integers, and must be exact.
  [[nodiscard]] Element prepare_divisor(Element b) const { return p_.invert(b); }
  void divide_exactly(Element& a, Element prepared) const { multiply(a, prepared); }

  /// Between an element and the integer that it is `denominator` times; 1 in a prime field.
  static void to_integer(mpz_class& integer, Element a, const mpz_class& /*denominator*/) {
    integer = a;
  }
  [[nodiscard]] Element from_integer(const mpz_class& integer,
                                     const mpz_class& /*denominator*/) const {
    return mpz_fdiv_ui(integer.get_mpz_t(), p_.value());
  }

  /// Fills a row of `polynomial` that was zero.
  static void store(Polynomial& polynomial, std::size_t y_exponent, std::vector<Element> row) {
    polynomial.set_word_row(y_exponent, std::move(row));
  }

 private:
  const Field& field_;
  Quota& quota_;
  detail::WordModulus p_;
};

/// Any Field, on GMP. Each operation reports its work, and refuses a result that is too long.
class GmpScalars {
 public:
  using Element = mpq_class;
  using Names = NoNames;

  GmpScalars(const Field& field, Quota& quota) : field_(field), quota_(quota) {}

  [[nodiscard]] const Field& field() const { return field_; }
  [[nodiscard]] Quota& quota() const { return quota_; }

  void assign(Element& a, std::uint64_t word) const;
  void assign(Element& a, const mpq_class& number) const;

  void add(Element& a, const Element& b) const;
  void negate(Element& a) const;
  void multiply(Element& a, const Element& b) const;
  void add_product(Element& a, const Element& b, const Element& c) const;
  void raise(Element& a, std::uint64_t exponent) const;
  void invert(Element& a) const;

  [[nodiscard]] Element prepare_divisor(Element b) const;
  void divide_exactly(Element& a, const Element& prepared) const;

  static void to_integer(mpz_class& integer, const Element& a, const mpz_class& denominator);
  [[nodiscard]] Element from_integer(const mpz_class& integer, const mpz_class& denominator) const;

  void store(Polynomial& polynomial, std::size_t y_exponent, std::vector<Element> row) const;

 private:
  /// Reduces a result modulo the prime, or refuses a fraction that is too long.
  void settle(Element& a) const;

  const Field& field_;
  Quota& quota_;
};

/// The units of Quota::work that a product of numbers of these lengths takes, besides linear time.
[[nodiscard]] std::size_t product_work(std::size_t limbs, std::size_t other_limbs);

/// The logarithm of the absolute value to base 2; 0 for zero.
[[nodiscard]] double log2_magnitude(const mpz_class& integer);

}  // namespace truncres::sparse
