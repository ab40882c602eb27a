#pragma once

#include "curves/factor/by_flint.hpp"

namespace truncres::curves::factoring {

/// As flint_factors, over a field that FLINT does not cover. Its characteristic is 0, or above
/// every degree. Time: gcds, and for Depth::irreducible the factors of a norm over the base field.
[[nodiscard]] std::vector<Factor> extension_factors(const AlgebraPolynomial& p, Depth depth,
                                                    const Control& control);

}  // namespace truncres::curves::factoring
