#pragma once

#include <memory>
#include <random>
#include <truncres/algebra.hpp>

#include "poly/dense/operands.hpp"
#include "ring/ring.hpp"

namespace truncres::curves::finite {

using detail::Context;
using detail::Operand;
using detail::Ring;
using detail::Span;
using detail::Vector;
using detail::View;
using detail::Word;

/// Always seeded with a constant, so that a computation can be repeated.
using Random = std::mt19937_64;

/// The coefficients of an algebra modulo a prime, as a Ring, with the conversions to and from the
/// public types. That is the algebra's own field if the prime is its characteristic. For the
/// rationals and number fields the prime is a word, and anything may throw ZeroDivisor.
class FiniteField {
 public:
  FiniteField(Context& context, Algebra algebra, mpz_class prime);
  FiniteField(Context& context, const Algebra& algebra)
      : FiniteField(context, algebra, algebra.field().characteristic()) {}

  [[nodiscard]] const Algebra& algebra() const { return algebra_; }
  [[nodiscard]] const mpz_class& prime() const { return prime_; }
  /// The number of elements.
  [[nodiscard]] mpz_class order() const;

  [[nodiscard]] Ring& ring() const { return *ring_; }
  [[nodiscard]] Ring& prime_ring() const { return *prime_ring_; }
  /// The ring with a root of a monic polynomial of degree 2 or more. The words of an element are
  /// those of a remainder modulo that polynomial.
  [[nodiscard]] std::unique_ptr<Ring> extended(View polynomial) const;

  /// The same words as elements of the prime ring.
  [[nodiscard]] Span flat(Span elements) const;
  [[nodiscard]] View flat(View elements) const;

  /// Numbers as elements of the prime ring.
  [[nodiscard]] Vector residues(std::span<const mpq_class> numbers) const;
  [[nodiscard]] Vector residues(std::span<const Word> numbers) const;

  [[nodiscard]] Vector element(const Coordinates& coordinates) const;
  /// Without trailing zeros. `element` may be empty.
  [[nodiscard]] Coordinates coordinates(View element) const;

  /// For an algebra without parameters. Each row is trimmed.
  [[nodiscard]] Operand rows(const AlgebraPolynomial& a) const;
  /// The same for distinct terms, in the order of AlgebraPolynomial::terms.
  [[nodiscard]] Operand rows(const std::vector<AlgebraTerm>& terms) const;
  [[nodiscard]] AlgebraPolynomial polynomial_in_x(View coefficients) const;

  /// Fills elements of the ring, or of an extension of it. Each coordinate is below 2^64.
  void randomise(Span elements, Random& random) const;

 private:
  Algebra algebra_;
  mpz_class prime_;
  std::shared_ptr<Ring> prime_ring_;
  std::shared_ptr<Ring> ring_;
};

}  // namespace truncres::curves::finite
