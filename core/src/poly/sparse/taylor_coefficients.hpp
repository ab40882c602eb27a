#pragma once

#include "poly/sparse/scalars.hpp"
#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// Passes the coefficients of R(x + at) to `take`, from the first, until it returns false.
/// The characteristic must exceed the exponents that it asks for, and `at` must be a unit.
/// The one of x^j is the sum of c e (e - 1) ... (e - j + 1) at^e over R's terms, over j! at^j.
template <class Scalars, class Take>
void for_taylor_coefficients(const Scalars& scalars, Terms<Scalars> r, const mpq_class& at,
                             const Take& take) {
  using Element = typename Scalars::Element;
  Element point{};
  scalars.assign(point, at);
  const double point_bits = log2_magnitude(at.get_num() * at.get_den());
  for (auto& term : r) {
    if (scalars.field().is_rational()) r.expect_growth(saturate(term.x * point_bits / 8));
    Element power = point;
    scalars.raise(power, term.x);
    scalars.multiply(term.coefficient, power);
  }
  Element scale = 1;
  Element integer{};
  for (std::uint32_t j = 0;; ++j) {
    Element sum{};
    for (auto& term : r) {
      scalars.quota().work(2);
      scalars.add(sum, term.coefficient);
      scalars.assign(integer, term.x - std::min(term.x, j));
      scalars.multiply(term.coefficient, integer);
    }
    scalars.multiply(sum, scale);
    if (!take(sum, j)) return;
    scalars.quota().work(40);
    scalars.assign(integer, j + 1);
    scalars.multiply(integer, point);
    scalars.invert(integer);
    scalars.multiply(scale, integer);
  }
}

}  // namespace truncres::sparse
