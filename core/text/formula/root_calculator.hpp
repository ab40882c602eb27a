#pragma once

#include <gmpxx.h>

#include <memory>

#include "text/formula/scope.hpp"
#include "text/formula/tagged_calculator.hpp"

namespace truncres::text {

/// A value is yet to be multiplied by the square root of this.
struct Radicand {
  mpq_class number = 1;
};

/// Holds square roots back until they are added to something else. So a product of roots is one
/// root, as in sqrt(3)*I, and the scope need not have its factors.
class RootCalculator final : public TaggedCalculator<Radicand> {
 public:
  RootCalculator(std::unique_ptr<Calculator> inner, Scope& scope, Quota& quota);

  /// Multiplies the top value by the principal root.
  void scale_by_root(const mpq_class& number);

  void add() override;
  void multiply() override;
  void invert() override;
  void raise(std::uint32_t exponent) override;
  bool top_is_constant() override { return inner_->top_is_constant(); }
  mpq_class pop_constant() override;
  CountedOperand pop_polynomial() override;

 private:
  /// Carries out the root that the top value waits for.
  void settle();

  Scope& scope_;
  Quota& quota_;
};

}  // namespace truncres::text
