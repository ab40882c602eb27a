#pragma once

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "text/formula/calculator.hpp"
#include "text/formula/fraction_calculator.hpp"
#include "text/formula/root_calculator.hpp"
#include "text/formula/scope.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

enum class OperatorKind {
  // Brackets. A call or a \frac has one for each argument.
  group,
  numerator,
  denominator,
  power_base,
  power_exponent,
  mod_value,
  mod_modulus,
  radicand,
  ratio_numerator,
  equation_left,
  equation_right,
  derivand,
  // Operators.
  equate,
  add,
  subtract,
  multiply,
  divide,
  negate,
  raise,
};

/// An operator or an opening bracket that waits for what follows it.
struct PendingOperator {
  OperatorKind kind = OperatorKind::group;
  /// The place in the text that is blamed if it fails.
  std::size_t offset = 0;
  /// For a bracket, the character that opened it.
  char opening = 0;
};

/// Dijkstra's shunting yard: holds operators back until their operands are complete, and then has
/// a calculator apply them. It assumes a well-formed sequence; the parser sees to that.
class Evaluator {
 public:
  /// Values lie in `values`, which is the algebra of `scope` or the rationals. They may be
  /// fractions only if they are `polynomials`, and no mere coefficients.
  Evaluator(const Algebra& values, bool polynomials, Scope& scope, Quota& quota);

  /// Where the next operand goes.
  [[nodiscard]] Calculator& calculator() { return exponents_ == 0 ? *values_ : *constants_; }

  /// Whether the next operand is part of an exponent, a modulus or a radicand, which are rational.
  [[nodiscard]] bool in_exponent() const { return exponents_ != 0; }

  /// Why the next operand must be a number, if it is in_exponent().
  [[nodiscard]] Advice explain_number_needed() const;

  [[nodiscard]] bool in_brackets() const { return brackets_ != 0; }

  /// The latest thing to wait, if any does.
  [[nodiscard]] const PendingOperator* latest() const {
    return pending_.empty() ? nullptr : &pending_.back();
  }

  /// The offset to blame for an exception.
  [[nodiscard]] std::size_t blamed() const { return blamed_; }
  void blame(std::size_t offset) { blamed_ = offset; }

  /// Holds a bracket or a prefix operator back.
  void hold(PendingOperator pending);

  /// Applies what binds at least as tightly as a left-associative operator, then holds it back.
  void hold_binary(OperatorKind kind, std::size_t offset);

  /// As hold_binary, for a product without a sign. Refuses one that may be part of a divisor.
  void hold_juxtaposition(std::size_t offset);

  /// Applies every operator since the latest bracket.
  void reduce();

  /// Takes the latest bracket off, and applies it if it ends a call or a fraction.
  PendingOperator close();

  /// Raises the top value to a power that was written as a plain integer.
  void raise(std::uint64_t exponent);

  void push_root(const mpq_class& number);

  void differentiate(const NameMatch& name, std::uint64_t count);

  /// Null unless there has been a fraction or a derivative.
  [[nodiscard]] FractionCalculator* fractions() const { return fractions_; }

 private:
  void apply_latest();
  void invert();
  FractionCalculator& use_fractions();
  void raise(const mpq_class& exponent);
  void take_root(const mpq_class& exponent);
  void check_modulus(const mpq_class& modulus) const;
  mpq_class pop_exponent();

  Scope& scope_;
  Quota& quota_;
  std::unique_ptr<Calculator> values_;
  /// The layers of `values_`, where it has them.
  FractionCalculator* fractions_ = nullptr;
  RootCalculator* roots_ = nullptr;
  bool may_divide_;
  std::unique_ptr<Calculator> constants_;
  std::vector<PendingOperator> pending_;
  /// How many of the pending entries await a constant, are brackets, and count as nesting.
  std::size_t exponents_ = 0;
  std::size_t brackets_ = 0;
  std::size_t nesting_ = 0;
  std::size_t blamed_ = 0;
};

}  // namespace truncres::text
