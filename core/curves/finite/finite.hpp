// solve() and roots() in a positive characteristic. The algebra is a finite field, and the options
// have been checked. Points are listed in ascending order of x, then y, those at infinity last.
#pragma once

#include <truncres/solve.hpp>

namespace truncres::curves {

/// For coprime P and Q, which are not zero. Points on the curve `excluded` are left out, those at
/// infinity too, unless it is null.
///
/// Time: the resultant, plus log(q) products modulo it in GF(q). Orbits add its factors.
[[nodiscard]] Solutions solve_finite(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                     const AlgebraPolynomial* excluded, const SolveOptions& options,
                                     const Control& control);

/// For a polynomial in x that is not zero.
[[nodiscard]] Solutions roots_finite(const AlgebraPolynomial& p, const SolveOptions& options,
                                     const Control& control);

[[nodiscard]] Estimate estimate_solve_finite(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                             const SolveOptions& options);
[[nodiscard]] Estimate estimate_roots_finite(const AlgebraPolynomial& p,
                                             const SolveOptions& options);

}  // namespace truncres::curves
