#include "curves/roots/values.hpp"

#include <algorithm>

#include "curves/roots/evaluate.hpp"

namespace truncres::curves {
namespace {

/// A ball of centre z and radius r. On it, f is within |f'(z)| r + r^2 max |f''| / 2 of f(z).
struct Disc {
  std::size_t index;
  double log_modulus;
  double log_radius;
  double log_bend;    ///< bounds r max |f''|
  double log_spread;  ///< bounds |f - f(z)|
};

bool are_conjugate(const ComplexBall& a, const ComplexBall& b) {
  if (arb_equal(&a->real, &b->real) == 0) return false;
  RealBall negated;
  arb_neg(negated, &a->imag);
  return arb_equal(negated, &b->imag) != 0;
}

void find_spreads(Coefficients& slope, std::span<const ComplexBall> balls, std::span<Disc> discs,
                  detail::Context& context) {
  const double log_length = std::log2(static_cast<double>(slope.degree() + 1));
  std::vector<Disc*> open;
  for (Disc& disc : discs) {
    if (disc.log_radius == -infinity) continue;
    // f' has n terms, and each has a derivative of at most n / |z| times itself.
    disc.log_bend = disc.log_radius + slope.log_largest_term(disc.log_modulus) + 2 * log_length -
                    disc.log_modulus;
    open.push_back(&disc);
  }
  // Doubles come first. Where they see nothing of the slope, it is wanted as well as the bend.
  for (const bool first : {true, false}) {
    std::vector<Evaluation> evaluations;
    evaluations.reserve(open.size());
    for (const Disc* disc : open) {
      evaluations.push_back({balls[disc->index], infinity});
      if (!first) evaluations.back().log_tolerance = disc->log_bend;
    }
    const std::vector<ComplexBall> slopes = evaluate(slope, evaluations, context);
    std::vector<Disc*> unseen;
    for (std::size_t k = 0; k < open.size(); ++k) {
      Disc& disc = *open[k];
      const double log_slope = log_upper(slopes[k]);
      // The sum of a slope and half a bend; the rest covers the rounding of logarithms.
      disc.log_spread = disc.log_radius + std::max(log_slope, disc.log_bend) + 0.75;
      if (log_radius(slopes[k]) > std::max(log_slope - 2, disc.log_bend)) unseen.push_back(&disc);
    }
    open = std::move(unseen);
  }
}

}  // namespace

std::vector<ComplexBall> values_at(const IntegerPolynomial& polynomial,
                                   std::span<const ComplexBall> balls, slong bits,
                                   detail::Context& context) {
  std::vector<ComplexBall> values(balls.size());
  if (polynomial->length <= 1) {
    if (polynomial->length == 0) return values;
    for (ComplexBall& value : values) acb_set_fmpz(value, polynomial->coeffs);
    return values;
  }
  std::vector<Disc> discs;
  std::vector<std::size_t> mirrored;
  for (std::size_t i = 0; i < balls.size(); ++i) {
    if (acb_is_finite(balls[i]) == 0) {
      acb_indeterminate(values[i]);
    } else if (acb_is_zero(balls[i]) != 0) {
      acb_set_fmpz(values[i], polynomial->coeffs);
    } else if (i > 0 && are_conjugate(balls[i - 1], balls[i])) {
      mirrored.push_back(i);
    } else {
      discs.push_back({i, log_upper(balls[i]), log_radius(balls[i]), -infinity, -infinity});
    }
  }
  const Approximable source = approximable(polynomial);
  Coefficients f(source, context);
  Coefficients slope(derivative(source), context);
  find_spreads(slope, balls, discs, context);

  // The size of a value is not known beforehand, so the first try takes it for that of the terms.
  std::vector<Evaluation> evaluations;
  evaluations.reserve(discs.size());
  for (const Disc& disc : discs) {
    const double log_tolerance = f.log_largest_term(disc.log_modulus) - static_cast<double>(bits);
    evaluations.push_back({balls[disc.index], std::max(log_tolerance, disc.log_spread), true});
  }
  while (!discs.empty()) {
    std::vector<ComplexBall> found = evaluate(f, evaluations, context);
    std::size_t kept = 0;
    for (std::size_t k = 0; k < discs.size(); ++k) {
      const Disc disc = discs[k];
      const double log_error = log_radius(found[k]);
      double log_goal = std::max(disc.log_spread, log_lower(found[k]) - static_cast<double>(bits));
      if (log_error <= log_goal) {
        values[disc.index] = std::move(found[k]);
        const bool real = acb_is_real(balls[disc.index]) != 0;
        widen(values[disc.index], disc.log_spread, real);
        continue;
      }
      const double log_tried = std::min(log_error, evaluations[k].log_tolerance);
      if (log_goal == -infinity) log_goal = 2 * log_tried - f.log_largest_term(disc.log_modulus);
      evaluations[kept] = {balls[disc.index], std::min(log_goal - 1, log_tried - 8)};
      discs[kept++] = disc;
    }
    discs.resize(kept);
    evaluations.resize(kept);
    context.checkpoint();
  }
  for (const std::size_t i : mirrored) acb_conj(values[i], values[i - 1]);
  return values;
}

}  // namespace truncres::curves
