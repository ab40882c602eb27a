#pragma once

#include <optional>
#include <truncres/algebra.hpp>

namespace truncres::curves::factoring {

/// A guess at the monic factor of g(x, y), over a number field without parameters, that is a
/// multiple of `section` on the line x = `at`. There g keeps its degree in y and is square-free,
/// and `section` is one of its monic factors.
///
/// Time: a Hensel lift modulo one prime for each 24 bits in the coefficients of the answer.
[[nodiscard]] std::optional<AlgebraPolynomial> guess_lifted_factor(const AlgebraPolynomial& g,
                                                                   const AlgebraPolynomial& section,
                                                                   long at, const Control& control);

}  // namespace truncres::curves::factoring
