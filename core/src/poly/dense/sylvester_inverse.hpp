#pragma once

#include <cstddef>

#include "poly/dense/gcd.hpp"
#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// Solves u f + v g = r in one variable, for fixed coprime f and g and many r.
///
/// f has degree m >= 1 and a unit as leading coefficient; g has degree at most n >= 1. Then r has
/// m + n coefficients, u has n and v has m. Cut r in halves r0 + y^s r1, and let (u0, v0) and
/// (u1, v1) be the solutions for 1 and y^s. Then
///     v = r0 v0 + r1 v1 - q f   and   u = r0 u0 + r1 u1 + q g
/// with one quotient q, which prepared quotients by f give as the top half of a product. Since u
/// and v are short, they are computed modulo y^h - 1. A solution costs 4.5 transforms of length
/// m + n; setting up costs about ten products.
class SylvesterInverse {
 public:
  /// `one` is the solution for r = 1.
  SylvesterInverse(Ring& ring, View f, View g, std::size_t n, const Bezout& one);

  [[nodiscard]] std::size_t u_size() const { return n_; }
  [[nodiscard]] std::size_t v_size() const { return m_; }

  void apply(Span u, Span v, View r);

 private:
  std::size_t m_;
  std::size_t n_;
  std::size_t half_;
  Transform wide_;
  Transform for_u_;
  Transform for_v_;
  Scratch workspace_;
  TransformedList quotients_;  // of y^s v0 and y^s v1 by f
  TransformedList u_parts_;    // u0, u1, g
  TransformedList v_parts_;    // v0, v1, -f
  TransformedList inputs_;     // r0, r1, q
  Vector q_;
};

}  // namespace truncres::detail
