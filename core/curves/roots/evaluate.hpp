// Enclosures of a polynomial's values at exact points, by the cheapest arithmetic that will do:
// doubles, pairs of doubles, vectors of digits, or Arb.
#pragma once

#include <span>
#include <vector>

#include "curves/roots/coefficients.hpp"

namespace truncres::curves {

struct Evaluation {
  const acb_struct* point;  ///< of which the midpoint counts
  double log_tolerance;     ///< the radius to aim at: a guide, on which no enclosure depends
  bool generous = false;    ///< whether to use pairs of doubles where doubles would do
};

/// A value is real if the point and the coefficients are.
std::vector<ComplexBall> evaluate(Coefficients& f, std::span<const Evaluation> evaluations,
                                  detail::Context& context);

/// By Arb alone, in the time of one multiplication by each coefficient that is not zero, and about
/// twice the root of their number of full ones.
ComplexBall evaluate_in_balls(const BallPolynomial& f, std::span<const slong> support,
                              const acb_struct* z, slong precision);

}  // namespace truncres::curves
