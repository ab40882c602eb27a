// The operations over Z/n. Each factor of n that is known gets the cheapest route that works: as
// if it were a prime, as a prime power, or last of all over the integers. A zero divisor on the way
// reveals more factors. Chinese remaindering joins the results.
#include <algorithm>
#include <cmath>

#include "modular/image.hpp"
#include "modular/modulus/over_integers.hpp"
#include "plan/cost/domain_cost.hpp"
#include "plan/cost/profile.hpp"
#include "plan/series/prime_power.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

bool is_modulus(const Field& field) { return field.has_modulus(); }

/// No method divides by a larger integer, or needs more distinct points. Larger prime factors only
/// show up by chance.
Word small_bound(const Instance& instance) {
  const double rows = static_cast<double>(instance.m + instance.n + 3);
  const std::size_t deflated_terms = instance.terms / instance.exponents.step + 1;
  const auto terms = static_cast<double>(deflated_terms);
  const double points = std::min(static_cast<double>(instance.degree_bound + 1), rows * terms);
  return static_cast<Word>(std::min(points + rows, 0x1p40));
}

/// A result, as it becomes known modulo more and more of n.
class Remaindering {
 public:
  Remaindering(const Instance& instance, std::size_t count, Context& context, CoefficientSlots slot)
      : instance_(instance),
        count_(count),
        context_(context),
        slot_(slot),
        digits_(context.memory(), count,
                2 * sizeof(Word) * mpz_size(instance.field().characteristic().get_mpz_t())) {}

  /// Hands each factor to `attempt_in`, which returns false to leave it to the integers. Returns
  /// the product of those that are left.
  mpz_class by_factors(FunctionRef<bool(const ModulusFactor&)> attempt_in) {
    std::vector<ModulusFactor> pending = small_factors(
        instance_.field().characteristic(), small_bound(instance_), [&] { context_.checkpoint(); });
    mpz_class left = 1;
    while (!pending.empty()) {
      const Context::Stage stage(context_, 0.9 / static_cast<double>(pending.size()));
      const ModulusFactor factor = std::move(pending.back());
      pending.pop_back();
      try {
        if (attempt_in(factor)) continue;
      } catch (const ZeroDivisor& found) {
        const mpz_class divisor =
            gcd(to_integer({found.factor.data(), 1, found.factor.size()}), factor.base);
        if (divisor != factor.base) {
          std::ranges::move(refined(factor, divisor), std::back_inserter(pending));
          continue;
        }
      }
      left *= factor.modulus;
    }
    return left;
  }

  void add_by_image(const mpz_class& modulus, ModulusKind kind,
                    FunctionRef<Vector(const Image&)> compute) {
    const Vector values =
        compute(modular_image(instance_, make_modular_ring(context_, modulus, kind), modulus));
    add(modulus, [&](std::size_t i) { return to_integer(values[i]); });
  }

  /// `compute` gives the results of an instance over the integers.
  void add_by_integers(const mpz_class& modulus,
                       FunctionRef<void(const Instance&, CoefficientSlots)> compute) {
    const Charge charge(context_.memory(), count_, number_bytes(0));
    std::vector<mpq_class> values(count_);
    compute(OverIntegers(instance_, modulus, context_).instance(),
            [&](std::size_t i) -> mpq_class& { return values[i]; });
    add(modulus, [&](std::size_t i) { return std::move(values[i].get_num()); });
  }

  /// Takes in the result modulo a further factor.
  void add(const mpz_class& modulus, FunctionRef<mpz_class(std::size_t)> value) {
    mpz_class inverse;
    mpz_invert(inverse.get_mpz_t(), known_.get_mpz_t(), modulus.get_mpz_t());
    const std::size_t words = mpz_size(modulus.get_mpz_t()) + mpz_size(known_.get_mpz_t());
    context_.for_ranges(count_, 100 + words * words, [&](std::size_t begin, std::size_t end) {
      for (std::size_t i = begin; i < end; ++i) {
        mpz_class& result = slot_(i).get_num();
        mpz_class step = value(i);
        if (known_ != 1) step = (step - result) * inverse;
        mpz_mod(step.get_mpz_t(), step.get_mpz_t(), modulus.get_mpz_t());
        if (step != 0) result += step * known_;
      }
    });
    known_ *= modulus;
  }

 private:
  const Instance& instance_;
  std::size_t count_;
  Context& context_;
  CoefficientSlots slot_;
  Charge digits_;
  mpz_class known_ = 1;
};

/// What the estimate learns from a brief trial division.
struct SmallPrimes {
  explicit SmallPrimes(const Instance& instance) {
    constexpr Word quick_bound = 1 << 12;
    const Word bound = std::min(small_bound(instance), quick_bound);
    for (const ModulusFactor& factor :
         small_factors(instance.field().characteristic(), bound, [] {})) {
      if (!factor.is_small) continue;
      if (count++ == 0) least = factor.base;
      product *= factor.modulus;
      if (factor.modulus != factor.base || instance.lacks_rows) powers *= factor.modulus;
    }
  }

  std::size_t count = 0;
  mpz_class least;
  /// Of their powers in n, and of those powers that may have to go over the integers.
  mpz_class product = 1;
  mpz_class powers = 1;
};

FieldProfile modulus_profile(const Instance& instance) {
  const mpz_class rest = instance.field().characteristic() / SmallPrimes(instance).product;
  return rest == 1 ? transform_prime_profile(instance) : prime_field_profile(rest, instance);
}

DomainCost modulus_cost(const Instance& instance, double coefficients) {
  DomainCost cost = finite_field_domain.cost(instance, coefficients);
  const SmallPrimes small(instance);
  if (small.count > 0 && !instance.lacks_rows) {
    FieldProfile profile = prime_field_profile(small.least * small.powers, instance);
    profile.characteristic = small.least.get_ui();
    profile.units = small.least.get_d() - 1;
    const MethodCost each = make_plan(instance, profile, {}).cost;
    cost.overhead.nanoseconds += static_cast<double>(small.count) * each.nanoseconds;
    cost.overhead.bytes += working_bytes(each.bytes + each.singular_bytes, 1, 1);
  }
  if (small.powers == 1) return cost;
  const double primes = std::ceil(bits_over_integers(instance, small.powers) / 48.9);
  cost.images += primes / modulus_profile(instance).channels;
  cost.overhead.nanoseconds += primes * (3000 + instance.entries_read() + 30 * coefficients);
  cost.overhead.bytes += (128 + cost.coefficient_bits / 4) * instance.entries_read() +
                         coefficients * (128 + 16 * primes);
  return cost;
}

void modulus_minors(const Instance& instance, const Minors& minors, Context& context,
                    CoefficientSlots slot) {
  Remaindering result(instance, minors.count, context, slot);
  const mpz_class left = result.by_factors([&](const ModulusFactor& factor) {
    if (factor.is_small || factor.base != factor.modulus) return false;
    result.add_by_image(factor.modulus, ModulusKind::any, minors.in);
    return true;
  });
  if (left == 1) return;
  result.add_by_integers(left, [&](const Instance& integral, CoefficientSlots values) {
    rational_domain.minors(integral, minors, context, values);
  });
}

/// Returns false if the integers are expected to be quicker, or if R(0) is no unit.
bool add_by_lift(Remaindering& result, const Instance& instance, const ModulusFactor& factor,
                 const Plan& integer_plan, Context& context) {
  const double by_integers =
      bits_over_integers(instance, factor.modulus) / 48.9 * integer_plan.cost.nanoseconds;
  const MethodCost by_lift =
      series_cost(prime_field_profile(factor.modulus * instance.terms, instance),
                  {instance.p_support, instance.q_support}, instance.terms, 0);
  if (100 * by_integers <
      static_cast<double>(context.cutoffs().integer_percent) * by_lift.nanoseconds)
    return false;
  const std::optional<Vector> series = normalised_series(instance, factor, context);
  if (!series) return false;

  const Instance constant(instance.operation, instance.p, instance.q, {1, instance.at});
  const OverIntegers integral(constant, factor.modulus, context);
  const Plan plan = make_plan(constant, transform_prime_profile(constant), context.cutoffs());
  mpq_class first;
  Method method = plan.method;
  series_as_minors(
      integral.instance(), plan, context, [&](std::size_t) -> mpq_class& { return first; }, method);
  first.get_num() %= factor.modulus;
  result.add(factor.modulus, [&](std::size_t i) -> mpz_class {
    return first.get_num() * to_integer((*series)[instance.exponents[i]]);
  });
  return true;
}

/// Each route has its own plan. `method` is that of the last.
void modulus_series(const Instance& instance, const Plan& /*plan*/, Context& context,
                    CoefficientSlots slot, Method& method) {
  Remaindering result(instance, instance.exponents.count, context, slot);
  const Plan integer_plan =
      make_plan(instance, transform_prime_profile(instance), context.cutoffs());
  const mpz_class left = result.by_factors([&](const ModulusFactor& factor) {
    method = Method::series;
    if (factor.base != factor.modulus) {
      return add_by_lift(result, instance, factor, integer_plan, context);
    }
    const Plan plan =
        make_plan(instance, prime_field_profile(factor.modulus, instance), context.cutoffs());
    const bool is_field = factor.modulus.fits_ulong_p() && is_prime(factor.modulus.get_ui());
    result.add_by_image(factor.modulus, is_field ? ModulusKind::prime : ModulusKind::any,
                        [&](const Image& image) { return image.series(instance, plan); });
    method = plan.method;
    return true;
  });
  if (left == 1) return;
  method = integer_plan.method;
  result.add_by_integers(left, [&](const Instance& integral, CoefficientSlots values) {
    series_as_minors(integral, integer_plan, context, values, method);
  });
}

/// Leading coefficients do not multiply here, so ever longer stretches of the series are computed.
std::optional<FirstTerm> modulus_leading_term(const Instance& instance, const Plan& plan,
                                              Context& context, Method& method) {
  const Exponents& all = instance.exponents;
  for (std::size_t count = 1;; count = std::min(4 * count, all.count)) {
    const Context::Stage stage(context,
                               static_cast<double>(count) / static_cast<double>(all.count));
    const Instance part(Operation::resultant, instance.p, instance.q,
                        {all[count - 1] + 1, instance.at});
    const Charge charge(context.memory(), part.exponents.count, number_bytes(0));
    std::vector<mpq_class> series(part.exponents.count);
    modulus_series(
        part, plan, context, [&](std::size_t i) -> mpq_class& { return series[i]; }, method);
    const auto first = std::ranges::find_if(series, [](const mpq_class& c) { return c != 0; });
    if (first != series.end()) return FirstTerm{part.exponents[first - series.begin()], {*first}};
    if (count == all.count) return {};
  }
}

}  // namespace

const Domain modulus_domain{is_modulus,     modulus_profile,      modulus_cost, modulus_minors,
                            modulus_series, modulus_leading_term, nullptr};

}  // namespace truncres::detail
