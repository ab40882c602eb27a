#pragma once

#include "modular/driver.hpp"
#include "modular/modulus/factors.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {

/// The values of a formula over Z/n, as they become known modulo more and more of n.
class Remaindering {
 public:
  /// The arguments must outlive this.
  Remaindering(const Inputs& inputs, const Formula& formula, Context& context,
               CoefficientSlots slot);

  /// Hands each factor of n that is known to `route`, which adds the values modulo it, or returns
  /// false. A zero divisor on the way reveals more factors. What is left is computed over the
  /// integers; returns whether there was any.
  bool run(FunctionRef<bool(const ModulusFactor&, Remaindering&)> route);

  /// Each takes in the values modulo a further factor.
  void add(const mpz_class& modulus, FunctionRef<mpz_class(std::size_t)> value);
  void add_by_image(const mpz_class& modulus, ModulusKind kind,
                    FunctionRef<Vector(const Image&)> compute);

 private:
  const Inputs& inputs_;
  const Formula& formula_;
  Context& context_;
  CoefficientSlots slot_;
  Charge digits_;
  mpz_class known_ = 1;
};

/// The formula at the integers of least magnitude that the inputs are modulo a divisor of n. Its
/// values are right modulo that divisor.
void compute_over_integers(const Inputs& inputs, const mpz_class& divisor, const Formula& formula,
                           Context& context, CoefficientSlots slot);

}  // namespace truncres::detail
