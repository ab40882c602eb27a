#include "curves/roots/isolation.hpp"

#include <algorithm>

#include "curves/roots/evaluate.hpp"
#include "curves/roots/parallel.hpp"
#include "curves/roots/search.hpp"

namespace truncres::curves {
namespace {

/// Estimated for a division and a few sums.
double step_nanoseconds(double bits) { return 500 + bits * std::sqrt(bits) / 16; }

/// A step takes an error e to about e^2 2^log_curvature. The error to aim at next, so that each
/// step on the way to the goal is no longer than it must be.
double log_next_error(double log_error, double log_goal, double log_curvature) {
  while (log_goal < 2 * log_error + log_curvature && log_goal < -log_curvature - 16) {
    log_goal = (log_goal - log_curvature) / 2 - 2;
  }
  return std::min(log_goal, log_error - 2);
}

}  // namespace

Isolation::Isolation(const Approximable& polynomial, slong bits, detail::Context& context)
    : f_(polynomial, context), derivative_(derivative(polynomial), context, f_.height_at(1)) {
  const double log_degree = std::log2(static_cast<double>(f_.degree()));
  Search search(f_, context);
  for (double caution = 8;; caution *= 2) {
    std::vector<Step> steps;
    steps.reserve(f_.degree());
    for (Guess& guess : search.next()) {
      const double log_modulus = log_upper(guess.point);
      arb_struct* imaginary = &guess.point->imag;
      // A root that is not real is at most twice as far from its conjugate as from the axis.
      const auto axis_width = static_cast<slong>(std::floor(guess.log_nearest)) - 2;
      if (f_.real() && arf_cmpabs_2exp_si(arb_midref(imaginary), axis_width) < 0) {
        arb_zero(imaginary);
      }
      if (f_.real() && arb_is_negative(imaginary) != 0) continue;
      // The proof needs an error far below the reach; one step can bring it down to the goal.
      const double log_reach = guess.log_nearest - log_degree;
      const double log_error =
          std::max(guess.log_error, std::min(log_modulus, guess.log_nearest) - 96);
      const double log_goal =
          std::max(log_modulus - static_cast<double>(bits) - 2, 2 * log_error - log_reach);
      steps.push_back({rounded_midpoint(guess.point, log_error - 8), log_error,
                       std::min(log_goal, log_reach - caution), guess.log_slope});
    }
    if (auto roots = prove(candidates_at(steps, context), f_.degree(), f_.real())) {
      roots_ = std::move(*roots);
      for (const Step& step : steps) log_slopes_.push_back(step.log_slope);
      return;
    }
  }
}

std::vector<Candidate> Isolation::candidates_at(std::span<Step> steps, detail::Context& context) {
  std::vector<Evaluation> of_value;
  std::vector<Evaluation> of_slope;
  of_value.reserve(steps.size());
  of_slope.reserve(steps.size());
  const auto bits_of = [](const Step& step) {
    return std::max(step.log_error - step.log_tolerance, 8.0);
  };
  double most_bits = 0;
  for (const Step& step : steps) {
    of_value.push_back({step.point, step.log_slope + step.log_tolerance, true});
    of_slope.push_back({step.point, step.log_slope - bits_of(step)});
    most_bits = std::max(most_bits, bits_of(step));
  }
  const std::vector<ComplexBall> values = evaluate(f_, of_value, context);
  const std::vector<ComplexBall> slopes = evaluate(derivative_, of_slope, context);
  std::vector<Candidate> candidates(steps.size());
  for_indices(context, steps.size(), step_nanoseconds(most_bits), [&](std::size_t i) {
    const slong precision = std::max<slong>(static_cast<slong>(bits_of(steps[i])) + 16, 64);
    acb_div(candidates[i].correction, values[i], slopes[i], precision);
    candidates[i].point = std::move(steps[i].point);
    if (acb_is_zero(slopes[i]) == 0) steps[i].log_slope = log_upper(slopes[i]);
  });
  return candidates;
}

void Isolation::refine(std::vector<Goal> goals, detail::Context& context) {
  const double log_degree = std::log2(static_cast<double>(f_.degree()));
  for (double caution = 2;;) {
    std::erase_if(goals, [&](const Goal& goal) {
      const ComplexBall& ball = roots_[goal.root].ball;
      return log_radius(ball) < log_lower(ball) - goal.bits;
    });
    if (goals.empty()) return;
    context.checkpoint();
    std::vector<Step> steps;
    steps.reserve(goals.size());
    for (const auto [i, bits] : goals) {
      const IsolatedRoot& root = roots_[i];
      const double log_error = log_radius(root.ball);
      const double log_modulus = std::max(log_lower(root.ball), log_error);
      const double log_curvature =
          log_degree + 2 - std::min(log_of(root.gap), log_modulus + bits + 64);
      // A ball that holds 0 does not tell how small the root is.
      const double log_goal =
          log_modulus == log_error
              ? std::min(2 * log_error + log_curvature, log_error - 2)
              : log_next_error(log_error, log_modulus - bits - 1, log_curvature);
      steps.push_back({rounded_midpoint(root.ball, log_error - 4), log_error, log_goal - caution,
                       log_slopes_[i]});
    }
    const std::vector<Candidate> candidates = candidates_at(steps, context);
    bool stalled = false;
    for (std::size_t k = 0; k < goals.size(); ++k) {
      IsolatedRoot& root = roots_[goals[k].root];
      narrow(root, candidates[k], f_.degree(), f_.real());
      log_slopes_[goals[k].root] = steps[k].log_slope;
      stalled |= log_radius(root.ball) > steps[k].log_error - 1;
    }
    if (stalled) caution *= 2;
  }
}

}  // namespace truncres::curves
