#pragma once

#include <truncres/algebra.hpp>

#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// A(G, y) modulo x^columns, for combined and reduced lists over Named scalars, in any
/// characteristic. The result is such a list too.
///
/// Time: a dense row takes a product for each halving of its length, and a lone term one for each
/// bit of its exponent.
template <class Scalars>
[[nodiscard]] Terms<Scalars> compose(const Scalars& scalars, const Terms<Scalars>& a,
                                     Terms<Scalars> g, std::size_t columns);

/// x + c y^exponent, to compose with. The coordinates of c are taken into the scalars' field.
template <class Scalars>
[[nodiscard]] Terms<Scalars> x_plus(const Scalars& scalars, const Coordinates& c,
                                    std::uint32_t exponent = 0) {
  Terms<Scalars> sum(scalars.quota());
  sum.push_back({1, 1, 0});
  for (std::size_t power = 0; power < c.size(); ++power) {
    SparseTerm<Scalars> term{{}, 0, exponent};
    scalars.assign(term.coefficient, c[power]);
    if (power > 0) scalars.packing().set(term.names, 0, power);
    sum.push_back(term);
  }
  combine(scalars, sum);
  return sum;
}

}  // namespace truncres::sparse
