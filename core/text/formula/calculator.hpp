#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <truncres/algebra.hpp>
#include <utility>

#include "poly/sparse/to_dense.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

enum class Axis { x, y };

/// A polynomial with the count of its bytes, which stay charged for as long as the quota lasts.
struct CountedOperand {
  CountedOperand(sparse::CountedPolynomial plain)
      : polynomial(std::move(plain.polynomial)), bytes(plain.bytes) {}
  explicit CountedOperand(const Algebra& algebra) : polynomial(algebra) {}

  AlgebraPolynomial polynomial;
  std::size_t bytes = 0;
};

/// A stack of polynomials, which the parser drives in postfix order. A sum of monomials takes time
/// linear in its length, and a long product is taken as a balanced tree. Refusals are InvalidInput.
class Calculator {
 public:
  /// Both must outlive the calculator.
  static std::unique_ptr<Calculator> over(const Algebra& algebra, Quota& quota);

  virtual ~Calculator() = default;

  virtual void push(std::uint64_t word) = 0;
  virtual void push(const mpq_class& number) = 0;
  virtual void push_power(Axis variable, std::uint32_t exponent) = 0;
  /// A power of the generator or a parameter, by its place in a Monomial. It need not be reduced.
  virtual void push_name(std::size_t index, std::uint32_t exponent) = 0;

  /// Exchanges the top two values.
  virtual void swap() = 0;

  /// Each replaces the top two values with one.
  virtual void add() = 0;
  virtual void multiply() = 0;

  /// Each changes the top value. Only a unit without variables and parameters has an inverse.
  virtual void negate() = 0;
  virtual void invert() = 0;
  virtual void raise(std::uint32_t exponent) = 0;
  /// Whether it is free of x, y and parameters.
  [[nodiscard]] virtual bool top_is_constant() = 0;

  /// For a value made without variables and names.
  [[nodiscard]] virtual mpq_class pop_constant() = 0;
  [[nodiscard]] virtual CountedOperand pop_polynomial() = 0;
};

}  // namespace truncres::text
