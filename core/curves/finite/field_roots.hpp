#pragma once

#include <cstddef>
#include <vector>

#include "curves/finite/remainders.hpp"

namespace truncres::curves::finite {

struct FieldRoot {
  Vector value;
  std::size_t multiplicity = 1;
};

/// The roots in GF(q) of a polynomial that is not zero, each once, in any order. They are those of
/// its gcd with x^q - x, which is split by the method of Cantor and Zassenhaus. It reports
/// progress.
///
/// Time: log(q) squares modulo the polynomial and one gcd; for r roots, log(r) times as much at
/// degree r.
[[nodiscard]] std::vector<FieldRoot> field_roots(const FiniteField& field, View f, Random& random);

/// For a square-free modulus, and an `a` that lies in GF(q) modulo each of its factors: the product
/// of those where `a` is a square, or in characteristic 2 has the trace 0. Empty if that is all or
/// none.
[[nodiscard]] Vector split_by_values(const FiniteField& field, Remainders& remainders, View a);

/// Trimmed, and divided by its leading coefficient. `f` is not zero.
[[nodiscard]] Vector monic(const Ring& field, View f);

}  // namespace truncres::curves::finite
