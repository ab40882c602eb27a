// Polynomials and power series in one variable. Operands may have trailing zeros unless a leading
// coefficient is spoken of. Each function takes the time of a few products, n log n.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ring/ring.hpp"

namespace truncres::detail {

/// target += source, which is cut or padded to the target's size.
void add_onto(const Ring& ring, Span target, View source);
void subtract_from(const Ring& ring, Span target, View source);
/// target = source - target, for a source that is no longer than the target.
void subtract_onto(const Ring& ring, Span target, View source);

[[nodiscard]] Vector reversed(const Ring& ring, View a);
[[nodiscard]] Vector derivative(const Ring& ring, View a);

/// Exactly `count` coefficients of a b, from that of degree `first` on.
[[nodiscard]] Vector multiply_range(Ring& ring, View a, View b, std::size_t first,
                                    std::size_t count);

/// Trimmed.
[[nodiscard]] Vector multiply(Ring& ring, View a, View b);

/// a b modulo x^terms, in exactly that many coefficients.
[[nodiscard]] inline Vector multiply_series(Ring& ring, View a, View b, std::size_t terms) {
  return multiply_range(ring, a, b, 0, terms);
}

/// The product of two matrices, each listed row by row, where `left` has `inner` <= 4 columns.
/// Every entry is transformed once. The results are trimmed, after being cut to `limit` terms.
[[nodiscard]] std::vector<Vector> multiply_matrices(Ring& ring, std::span<const View> left,
                                                    std::span<const View> right, std::size_t inner,
                                                    std::size_t limit = ~std::size_t{0});

/// 1/a modulo x^terms, for a unit a[0] and terms >= 1.
[[nodiscard]] Vector invert_series(Ring& ring, View a, std::size_t terms);

/// a^exponent modulo x^terms, in log(exponent) products.
[[nodiscard]] Vector power_series(Ring& ring, View a, std::size_t exponent, std::size_t terms);

/// Trimmed. The divisor's last coefficient must be a unit.
[[nodiscard]] Vector quotient(Ring& ring, View a, View divisor);

struct Division {
  Vector quotient;
  Vector remainder;
};

/// As for `quotient`.
[[nodiscard]] Division divide(Ring& ring, View a, View divisor);

}  // namespace truncres::detail
