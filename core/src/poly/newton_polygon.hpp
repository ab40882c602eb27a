// What the exponents of the operands alone say about a result. The bounds are those for generic
// coefficients, so they hold in every characteristic and for any operands with fewer terms.
// Time: linear in the number of rows.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <truncres/polynomial.hpp>
#include <vector>

#include "poly/parts.hpp"

namespace truncres::detail {

/// Past anything that could be computed, and small enough to double.
inline constexpr std::size_t unreachable_degree = std::size_t{1} << 60;

/// The row of y^index has no terms outside x^low, ..., x^high.
struct RowSupport {
  std::int64_t index;
  std::int64_t low;
  std::int64_t high;
};

/// The rows that are not zero, lowest first.
using Support = std::vector<RowSupport>;

[[nodiscard]] Support support_of(const Polynomial& a);
[[nodiscard]] Support support_of(const Parts& a);

/// The least support that covers both.
[[nodiscard]] Support united(const Support& a, const Support& b);

/// A support that covers the polynomial modulo x^columns. Every row keeps its lowest term, so the
/// degree in y stays.
[[nodiscard]] Support cut(Support support, std::size_t columns);

/// Zero if the lines from a to b and from c to d are parallel; positive if x falls faster on the
/// first as y rises.
[[nodiscard]] inline __int128_t turn(const RowSupport& a, const RowSupport& b, const RowSupport& c,
                                     const RowSupport& d) {
  return __int128_t{a.low - b.low} * (d.index - c.index) -
         __int128_t{c.low - d.low} * (b.index - a.index);
}

/// The vertices of the Newton polygon through the rows' lowest terms.
[[nodiscard]] Support lower_hull(const Support& rows);

/// A result has no terms outside x^valuation, ..., x^degree. Both stop at unreachable_degree.
struct Bounds {
  std::size_t valuation = 0;
  std::size_t degree = 0;
};

/// Nothing if the result is zero because an operand is, or because y divides both.
[[nodiscard]] std::optional<Bounds> resultant_bounds(const Support& p, const Support& q);

/// P has positive degree in y. Nothing if y^2 divides it.
[[nodiscard]] std::optional<Bounds> discriminant_bounds(const Support& p);

}  // namespace truncres::detail
