// Why the roots are proven. This takes any points, wherever they come from.
//
// At a point z, f'/f is the sum of 1 / (z - r) over the n roots r. So some root lies within n |N|
// of z, where N = f(z) / f'(z). If n such discs are apart, each holds exactly one root. With real
// coefficients, the root of a disc that is centred on the axis is its own conjugate, and so real.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "curves/flint/balls.hpp"

namespace truncres::curves {

struct Candidate {
  ComplexBall point;       ///< exact
  ComplexBall correction;  ///< encloses f / f' there
};

struct IsolatedRoot {
  ComplexBall ball;  ///< holds the root, and is real if and only if that is known to be
  Magnitude gap;     ///< no other root is this close to it
};

/// The root near each candidate, if they prove to account for all roots of f, and each for one.
/// With real coefficients, a candidate above the axis also stands for its conjugate, and none may
/// be below. As a rule it takes time n log n.
std::optional<std::vector<IsolatedRoot>> prove(std::span<const Candidate> candidates,
                                               std::size_t degree, bool real);

/// Narrows the ball, if the candidate allows it. Near the root, the radius is about squared.
void narrow(IsolatedRoot& root, const Candidate& candidate, std::size_t degree, bool real);

}  // namespace truncres::curves
