// Long division in y, one coefficient at a time, each a series in x. For a divisor of low degree
// this takes far fewer transforms than working along x does.
#pragma once

#include <cstddef>
#include <vector>

#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

/// Entry j is the coefficient of y^j.
using Rows = std::vector<Vector>;

/// Modulo x^terms.
[[nodiscard]] Rows to_rows(const Ring& ring, BivariateView a, std::size_t terms);
[[nodiscard]] Bivariate from_rows(const Ring& ring, const Rows& a);

/// A dividend whose coefficients are each read once, perhaps on several threads.
struct Dividend {
  std::size_t degree;
  FunctionRef<Vector(std::size_t j)> row;
};

using QuotientSink = FunctionRef<void(std::size_t j, View row)>;

/// The remainder modulo x^terms, in n rows, where 1 <= n <= deg A is the divisor's degree. Its
/// leading coefficient must be a unit. Time: for each row of A, two to four transforms of length
/// 2 terms, and up to n products of their values. Memory: 2 n such transforms.
[[nodiscard]] Rows divide_rows(Ring& ring, const Dividend& a, const Rows& divisor,
                               std::size_t terms, QuotientSink quotient);

}  // namespace truncres::detail
