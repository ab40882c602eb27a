#include "plan/series/over_modulus.hpp"

#include "modular/modulus/remaindering.hpp"
#include "plan/cost/domain_cost.hpp"
#include "plan/series/image_plan.hpp"
#include "plan/series/prime_power.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {
namespace {

/// R(0) modulo a divisor of n.
mpz_class constant_term(const Inputs& inputs, const Query& query, const mpz_class& divisor,
                        Context& context) {
  const Instance first(query, inputs, 1);
  const ImagePlan plan(first, transform_prime_profile(first), context.cutoffs());
  const auto in = [&](const Image& image) { return plan.series(image); };
  mpq_class value;
  compute_over_integers(first.inputs, divisor,
                        minors_formula(first, 1, in, plan.cost.nanoseconds, false), context,
                        [&](std::size_t) -> mpq_class& { return value; });
  return value.get_num() % divisor;
}

/// Returns false if the integers are expected to be quicker, or if R(0) is no unit.
bool add_by_lift(Remaindering& result, const Inputs& inputs, const Outline& outline,
                 const ModulusFactor& factor, const ImagePlan& integer_plan, Context& context) {
  const double by_integers =
      primes_over_integers(outline, factor.modulus) * integer_plan.cost.nanoseconds;
  const MethodCost by_lift =
      series_cost(prime_field_profile(factor.modulus * outline.terms, outline),
                  {outline.p_support, outline.q_support}, outline.terms, 0);
  if (100 * by_integers < real(context.cutoffs().integer_percent) * by_lift.nanoseconds) {
    return false;
  }
  const std::optional<Vector> series = normalised_series(inputs, outline, factor, context);
  if (!series) return false;
  const mpz_class first = constant_term(inputs, outline, factor.modulus, context);
  result.add(factor.modulus, [&](std::size_t i) -> mpz_class {
    return first * to_integer((*series)[outline.exponents[i]]);
  });
  return true;
}

}  // namespace

Method series_over_modulus(const Inputs& inputs, const Outline& outline, Context& context,
                           CoefficientSlots slot) {
  const ImagePlan integer_plan(outline, transform_prime_profile(outline), context.cutoffs());
  const auto in = [&](const Image& image) { return integer_plan.series(image); };
  const Formula formula =
      minors_formula(outline, outline.exponents.count, in, integer_plan.cost.nanoseconds, false);
  Method method = Method::series;
  const auto route = [&](const ModulusFactor& factor, Remaindering& result) {
    method = Method::series;
    if (factor.base != factor.modulus) {
      return add_by_lift(result, inputs, outline, factor, integer_plan, context);
    }
    const ImagePlan plan(outline, prime_field_profile(factor.modulus, outline), context.cutoffs());
    const bool is_field = factor.modulus.fits_ulong_p() && is_prime(factor.modulus.get_ui());
    result.add_by_image(factor.modulus, is_field ? ModulusKind::prime : ModulusKind::any,
                        [&](const Image& image) { return plan.series(image); });
    method = plan.method;
    return true;
  };
  return Remaindering(inputs, formula, context, slot).run(route) ? integer_plan.method : method;
}

}  // namespace truncres::detail
