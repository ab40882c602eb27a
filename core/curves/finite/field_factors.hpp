#pragma once

#include <vector>

#include "curves/finite/finite_field.hpp"

namespace truncres::curves::finite {

/// The monic irreducible factors over GF(q) of a square-free polynomial that is not constant, by
/// the baby and giant steps of Kaltofen and Shoup. It reports progress.
///
/// Time: log(q) + n products modulo the polynomial, and the root of 2n compositions.
[[nodiscard]] std::vector<Vector> field_factors(const FiniteField& field, View f, Random& random);

}  // namespace truncres::curves::finite
