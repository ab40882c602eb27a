// What solve(), roots() and their estimates refuse.
#pragma once

#include <truncres/solve.hpp>

namespace truncres::curves {

/// Each returns the options with `over` filled in, or throws InvalidInput as the operation does.
/// Whether the generator is real is left to the operation, which finds its root.
SolveOptions checked_for_solve(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                               SolveOptions options);
SolveOptions checked_for_roots(const AlgebraPolynomial& p, SolveOptions options);

}  // namespace truncres::curves
