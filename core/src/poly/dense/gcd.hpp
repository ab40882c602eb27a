#pragma once

#include "ring/ring.hpp"

namespace truncres::detail {

/// Cofactors u and v in an identity u a + v b = g.
struct Bezout {
  Vector u;
  Vector v;
};

struct Gcd {
  /// Monic.
  Vector gcd;
  /// If a/gcd has positive degree, v has a lower one.
  Bezout cofactors;
  /// Res(a/gcd, b/gcd) with their true degrees; 1 if b is zero.
  Vector resultant;
};

/// The extended gcd of a non-zero a and any b over a field, by the half-gcd above a vectorised
/// Euclid. All results are trimmed. Time: n log^2 n.
[[nodiscard]] Gcd extended_gcd(Ring& field, View a, View b);

}  // namespace truncres::detail
