#pragma once

#include <cstddef>

#include "method/chain.hpp"
#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// Subresultants modulo x^k by Euclid's algorithm on series, for any operands over any field.
///
/// A leading coefficient that vanishes at x = 0 costs precision. The first run has `spare` terms
/// more than k, and if they prove too few, the run is repeated with more. Time: for each row of
/// each remainder down to the lowest index, about one product of series.
void subresultants_by_euclid(Ring& field, BivariateView p, BivariateView q, IndexRange wanted,
                             std::size_t k, std::size_t spare, ChainSink sink);

}  // namespace truncres::detail
