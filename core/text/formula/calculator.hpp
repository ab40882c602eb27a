#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <memory>
#include <truncres/field.hpp>

#include "sparse/to_dense.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

enum class Axis { x, y };

/// A stack of polynomials, which the parser drives in postfix order. A sum of monomials takes time
/// linear in its length, and a long product is taken as a balanced tree. Refusals are InvalidInput.
class Calculator {
 public:
  /// Both must outlive the calculator.
  static std::unique_ptr<Calculator> over(const Field& field, Quota& quota);

  virtual ~Calculator() = default;

  virtual void push(std::uint64_t word) = 0;
  virtual void push(const mpq_class& number) = 0;
  virtual void push_power(Axis variable, std::uint32_t exponent) = 0;

  /// Each replaces the top two values with one.
  virtual void add() = 0;
  virtual void multiply() = 0;

  /// Each changes the top value. Only a non-zero constant has an inverse.
  virtual void negate() = 0;
  virtual void invert() = 0;
  virtual void raise(std::uint32_t exponent) = 0;
  [[nodiscard]] virtual bool top_is_constant() = 0;

  /// For a value made without variables.
  [[nodiscard]] virtual mpq_class pop_constant() = 0;
  [[nodiscard]] virtual sparse::CountedPolynomial pop_polynomial() = 0;
};

}  // namespace truncres::text
