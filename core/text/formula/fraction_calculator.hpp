#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "text/formula/scope.hpp"
#include "text/formula/tagged_calculator.hpp"

namespace truncres::text {

/// A product of powers of divisors, by their places in a list.
using Denominator = std::map<std::size_t, std::uint32_t>;

/// Quotients of polynomials, and their derivatives. Numerators lie on the inner calculator, which
/// does all the expanding and so keeps to its limits. Denominators stay factored, so terms over one
/// divisor add at no extra cost. Only the final value is put in lowest terms.
class FractionCalculator final : public TaggedCalculator<Denominator> {
 public:
  /// It divides by more than constants only if the scope has a gcd.
  FractionCalculator(std::unique_ptr<Calculator> inner, const Scope& scope, Quota& quota);

  /// Replaces the top value with its derivative by x, y or a parameter.
  void differentiate(const NameMatch& name);

  void add() override;
  void multiply() override;
  void invert() override;
  void raise(std::uint32_t exponent) override;
  bool top_is_constant() override { return tag().empty() && inner_->top_is_constant(); }
  mpq_class pop_constant() override;
  /// The numerator in lowest terms, over a denominator that is normalised as a gcd is.
  CountedOperand pop_polynomial() override;

  /// Of the value that was popped last, unless it is 1.
  [[nodiscard]] const std::optional<AlgebraPolynomial>& denominator() const { return denominator_; }
  /// Each distinct one that is not constant, even if it has cancelled.
  [[nodiscard]] std::vector<AlgebraPolynomial> take_divisors() { return std::move(divisors_); }

 private:
  /// Pushes a polynomial or its derivative, without a tag.
  void push_untagged(const AlgebraPolynomial& polynomial, const NameMatch* by = nullptr);
  /// Multiplies the top numerator by `wanted` over `present`, which divides it.
  void widen(const Denominator& wanted, const Denominator& present = {});
  /// Pops the top numerator, which is not constant, and pushes its reciprocal.
  void divide_by_numerator();
  void add_divisor(AlgebraPolynomial divisor, std::size_t exponent);

  const Scope& scope_;
  Quota& quota_;
  std::vector<AlgebraPolynomial> divisors_;
  std::optional<AlgebraPolynomial> denominator_;
};

}  // namespace truncres::text
