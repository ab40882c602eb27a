// Seeded random pairs of curves with each kind of degeneracy at x = 0, for tests and benchmarks.
#pragma once

#include <NTL/ZZX.h>

#include <cstddef>
#include <random>
#include <truncres/polynomial.hpp>
#include <utility>
#include <vector>

namespace truncres::testing {

using Random = std::mt19937_64;

/// In [low, high].
std::size_t between(Random& random, std::size_t low, std::size_t high);

NTL::ZZ to_ntl(const mpz_class& a);
mpz_class to_gmp(const NTL::ZZ& a);

/// An integer polynomial: entry j is the coefficient of y^j.
using Curve = std::vector<NTL::ZZX>;

Curve operator*(const Curve& a, const Curve& b);
Curve operator+(Curve a, const Curve& b);
Curve derivative(const Curve& a);

/// Over the rationals, x and y are scaled by fractions if `fractions` is set.
Polynomial to_polynomial(const Field& field, const Curve& curve, bool fractions = false);

/// `order` is the size of the degeneracy.
enum class Degeneracy {
  generic,
  common_roots,    ///< order common roots at x = 0
  repeated_roots,  ///< two common roots, of unequal multiplicities up to order
  multiple_point,  ///< both have a point of multiplicity order at the origin
  tangent,         ///< factors y - a(x) and y - a(x) - x^order
  close,           ///< Q = P + x^order (anything)
  cusps,           ///< products of y^a - c x^b, perturbed
  infinity,        ///< the top order coefficients of both vanish at x = 0
  both_ends,       ///< likewise, and they meet at the origin too
  hidden_degree,   ///< a leading coefficient is a multiple of x^order
  content,         ///< powers of x up to order divide them
  common_factor,
  vertical_factor,  ///< a common factor 1 + x y c(x), which has no root at x = 0
  derivative,       ///< Q is the derivative of a singular P
  sparse,
};
inline constexpr std::size_t degeneracy_count = static_cast<std::size_t>(Degeneracy::sparse) + 1;

struct Shape {
  std::size_t m;        ///< degree of P in y, at least roughly
  std::size_t n;        ///< that of Q
  std::size_t columns;  ///< coefficients in x
  std::size_t order;    ///< at least 1
  long bits;            ///< of the random integers, which have either sign
};

Curve random_curve(Random& random, std::size_t degree, std::size_t columns, long bits);
std::pair<Curve, Curve> random_pair(Random& random, Degeneracy degeneracy, const Shape& shape);

}  // namespace truncres::testing
