// Long division in y, one coefficient at a time, each a series in x. For a divisor of low degree
// this takes far fewer transforms than working along x does.
#pragma once

#include <cstddef>
#include <vector>

#include "arithmetic/bivariate.hpp"

namespace truncres::detail {

/// Entry j is the coefficient of y^j.
using Columns = std::vector<Vector>;

/// Modulo x^terms.
[[nodiscard]] Columns to_columns(const Ring& ring, BivariateView a, std::size_t terms);
[[nodiscard]] Bivariate from_columns(const Ring& ring, const Columns& a);

/// A dividend whose coefficients are each read once, perhaps on several threads.
struct Dividend {
  std::size_t degree;
  FunctionRef<Vector(std::size_t j)> column;
};

using QuotientSink = FunctionRef<void(std::size_t j, View column)>;

/// The remainder modulo x^terms, in n columns, where 1 <= n <= deg A is the divisor's degree. Its
/// leading coefficient must be a unit. Time: for each column of A, two to four transforms of length
/// 2 terms, and up to n products of their values. Memory: 2 n such transforms.
[[nodiscard]] Columns divide_columns(Ring& ring, const Dividend& a, const Columns& divisor,
                                     std::size_t terms, QuotientSink quotient);

}  // namespace truncres::detail
