// What the kind of coefficient adds to the cost model, from the lengths of the numbers alone.
#pragma once

#include "modular/inputs.hpp"
#include "plan/cost/cost_model.hpp"
#include "runtime/cutoffs.hpp"

namespace truncres::detail {

/// The rings that the modular driver will compute in, and how its work and results compare with one
/// computation in such a ring.
struct DomainCost {
  /// For the results that the outline asks for, from numbers like those of the inputs. Time: linear
  /// in those.
  DomainCost(const Inputs& inputs, const Outline& outline, const Cutoffs& cutoffs);

  FieldProfile profile;
  /// As Formula::splits.
  bool splits = false;
  double images = 1;
  /// The most bits in a coefficient of the result, numerator and denominator together.
  double coefficient_bits = 0;

  /// What it adds to the images in all, for a result of so many non-zero coefficients.
  [[nodiscard]] MethodCost overhead(double coefficients) const {
    return {fixed_.nanoseconds + coefficients * each_.nanoseconds,
            fixed_.bytes + coefficients * each_.bytes};
  }

 private:
  void over_finite_field(const Inputs& inputs, const Outline& outline);
  void over_number_field(const Inputs& inputs, const Outline& outline, const Cutoffs& cutoffs);
  void over_modulus(const Inputs& inputs, const Outline& outline);

  MethodCost fixed_;
  MethodCost each_;
};

/// The field of p elements, at the sizes of an outline.
[[nodiscard]] FieldProfile prime_field_profile(const mpz_class& p, const Outline& outline);

/// The prime fields that stand in for the rationals.
[[nodiscard]] FieldProfile transform_prime_profile(const Outline& outline);

/// About how many primes it takes to compute over the integers, modulo a divisor of n.
[[nodiscard]] double primes_over_integers(const Outline& outline, const mpz_class& divisor);

}  // namespace truncres::detail
