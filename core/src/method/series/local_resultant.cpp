// Takes a resultant apart until each factor is regular or has only common roots at x = 0.
#include "method/series/local_resultant.hpp"

#include "method/series/adic_gcd.hpp"
#include "method/series/reduction.hpp"
#include "method/series/regular.hpp"
#include "method/series/singular.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

Factored at_least(std::size_t valuation) { return {valuation, {}}; }

std::size_t unit_terms(const Goal& goal, std::size_t valuation) {
  return goal.leading_only ? 1 : goal.k - valuation;
}

/// The goal for what is left after a factor x^valuation.
Goal after(Goal goal, std::size_t valuation) {
  goal.k -= valuation;
  goal.precision = std::min(goal.precision, goal.k);
  return goal;
}

bool leads_with_unit(BivariateView a) { return !a.column(0).back().is_zero(); }

/// Exchanging the operands, or reversing both, multiplies a resultant by (-1)^(m n).
Factored with_sign(const Ring& field, BivariateView p, BivariateView q, Factored result) {
  if (p.degree() * q.degree() % 2 != 0) field.negate(result.unit, result.unit);
  return result;
}

/// `first` times Res(P, Q).
Factored times_resultant(Ring& field, Factored first, BivariateView p, BivariateView q, Goal goal) {
  if (!first.known()) return first;
  Factored second = local_resultant(field, p, q, after(goal, first.valuation));
  second.valuation += first.valuation;
  if (second.known()) {
    second.unit = multiply_series(field, first.unit, second.unit, second.unit.size());
  }
  return second;
}

/// For a base of degree 0 in y.
Factored power(Ring& field, BivariateView base, std::size_t exponent, const Goal& goal) {
  if (exponent == 0) return {0, field.copy(field.scalar(1), unit_terms(goal, 0))};
  if (base.empty()) return at_least(goal.precision * exponent);
  const std::size_t valuation = base.valuation() * exponent;
  if (valuation >= goal.k) return at_least(valuation);
  const std::size_t terms = unit_terms(goal, valuation);
  return {valuation, power_series(field, row(field, base.shifted(base.valuation()), 0, terms),
                                  exponent, terms)};
}

/// Res(F, Q) for a monic F all of whose roots at x = 0 are roots of Q.
Factored on_common_roots(Ring& field, BivariateView f, BivariateView q, const Goal& goal) {
  Context& context = field.context();
  const Bivariate reduced =
      context.in_stage(0.3, [&] { return remainder(field, q, f, goal.precision); });
  // If the branches of F and Q all separate at the same order, Q modulo F is a power of x times a
  // polynomial that is coprime to F at x = 0.
  if (!reduced.empty() &&
      extended_gcd(field, f.column(0), reduced.column(reduced.valuation())).gcd.size() == 1) {
    return local_resultant(field, f, reduced, goal);
  }
  const AdicGcd found = context.in_stage(0.4, [&] {
    return adic_gcd(field, f, reduced, {goal.precision, goal.k, !goal.leading_only});
  });
  if (found.coefficient.empty()) return at_least(found.valuation);
  return {found.valuation,
          singular_resultant(field, f, reduced, found, unit_terms(goal, found.valuation))};
}

/// `part` is the factor of P(0, y) on the roots that it shares with Q(0, y).
Factored split_at_common_roots(Ring& field, BivariateView p, BivariateView q, View part,
                               const Goal& goal) {
  Context& context = field.context();
  const Split split =
      context.in_stage(0.25, [&] { return hensel_split(field, p, part, goal.precision); });
  const double share =
      0.2 + 0.8 * static_cast<double>(part.size() - 1) / static_cast<double>(p.degree());
  Factored singular =
      context.in_stage(share, [&] { return on_common_roots(field, split.monic, q, goal); });
  return times_resultant(field, std::move(singular), split.cofactor, q, goal);
}

/// P's leading coefficient is a unit.
Factored with_finite_roots(Ring& field, BivariateView p, BivariateView q, const Goal& goal) {
  Gcd at_zero = extended_gcd(field, p.column(0), q.column(0));
  const std::size_t common = at_zero.gcd.size() - 1;
  if (common == 0) {
    return {0, regular_resultant(field, p, q, std::move(at_zero), unit_terms(goal, 0))};
  }
  if (common >= goal.k) return at_least(common);

  const Vector part = part_on_roots(field, p.column(0), at_zero.gcd);
  if (part.size() > at_zero.gcd.size()) {
    // The cost grows with the part's degree, and Q may hold the same roots fewer times.
    const Vector other_part = part_on_roots(field, q.column(0), at_zero.gcd);
    if (other_part.size() < part.size()) {
      return with_sign(field, p, q, split_at_common_roots(field, q, p, other_part, goal));
    }
  }
  return split_at_common_roots(field, p, q, part, goal);
}

/// Both leading coefficients vanish at x = 0: the curves meet at infinity.
Factored with_infinite_roots(Ring& field, BivariateView p, BivariateView q, const Goal& goal) {
  if (!p.column(0)[0].is_zero() || !q.column(0)[0].is_zero()) {
    return with_sign(field, p, q,
                     local_resultant(field, reversed(field, p), reversed(field, q), goal));
  }
  // The curves meet at y = 0 too, so reversing y would not help. Split off the finite roots first.
  Context& context = field.context();
  const Split split =
      context.in_stage(0.15, [&] { return split_finite_roots(field, p, goal.precision); });
  Factored infinite =
      context.in_stage(0.2, [&] { return local_resultant(field, split.cofactor, q, goal); });
  return times_resultant(field, std::move(infinite), split.monic, q, goal);
}

bool suits_euclid(const Ring& field, BivariateView p, BivariateView q, const Goal& goal) {
  const Cutoffs& cutoffs = field.context().cutoffs();
  const std::size_t degree = goal.precision < cutoffs.short_series ? 3 * q.degree() : q.degree();
  return degree < cutoffs.sylvester_system && q.degree() <= p.degree() && leads_with_unit(q);
}

Factored after_euclid(Ring& field, BivariateView p, BivariateView q, const Goal& goal) {
  Reduction reduced = field.context().in_stage(
      0.9, [&] { return reduce_by_euclid(field, p, q, goal.precision, unit_terms(goal, 0)); });
  return times_resultant(field, {0, std::move(reduced.factor)}, reduced.p, reduced.q, goal);
}

Factored without_content(Ring& field, BivariateView p, BivariateView q, const Goal& goal) {
  if (suits_euclid(field, p, q, goal)) return after_euclid(field, p, q, goal);
  if (suits_euclid(field, q, p, goal))
    return with_sign(field, p, q, after_euclid(field, q, p, goal));
  if (leads_with_unit(p)) return with_finite_roots(field, p, q, goal);
  if (leads_with_unit(q)) return with_sign(field, p, q, with_finite_roots(field, q, p, goal));
  return with_infinite_roots(field, p, q, goal);
}

}  // namespace

Factored local_resultant(Ring& field, BivariateView p, BivariateView q, Goal goal) {
  const std::size_t m = p.degree();
  const std::size_t n = q.degree();
  p = p.truncated(goal.precision);
  q = q.truncated(goal.precision);
  if (m == 0) return power(field, p, n, goal);
  if (n == 0) return power(field, q, m, goal);

  const std::size_t p_content = p.empty() ? goal.precision : p.valuation();
  const std::size_t q_content = q.empty() ? goal.precision : q.valuation();
  const std::size_t valuation = n * p_content + m * q_content;
  if (valuation >= goal.k || p.empty() || q.empty()) return at_least(valuation);

  goal.precision -= std::max(p_content, q_content);
  goal = after(goal, valuation);
  Factored result = without_content(field, p.shifted(p_content).truncated(goal.precision),
                                    q.shifted(q_content).truncated(goal.precision), goal);
  result.valuation += valuation;
  return result;
}

}  // namespace truncres::detail
