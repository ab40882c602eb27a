// Operands whose exponents lie on a lattice are polynomials of lower degree in other variables:
//
//     P = x^o y^b P'(x^h, x^s y^g),   and Q likewise, with its own o and b.
//
// If R' is the resultant or discriminant of the deflated operands, then that of P and Q is a
// constant times x^shift T(x^h), where T is R'^g times powers of the first and last rows of P', Q'.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "poly/newton_polygon.hpp"

namespace truncres::detail {

/// The lattice spanned by (h, 0) and (s, g).
struct ExponentLattice {
  std::int64_t x_step = 1;  ///< h
  std::int64_t y_step = 1;  ///< g
  std::int64_t shear = 0;   ///< s
};

/// A lattice that holds the differences of exponents within P and within Q: the coarsest, as a
/// rule. Of the terms from x^columns on, only the first in each row counts. Time: linear, but dense
/// operands are recognised by their first few terms.
[[nodiscard]] ExponentLattice lattice_of(const Parts& p, const Support& p_support, const Parts& q,
                                         const Support& q_support, std::size_t columns);

struct DeflatedSupport {
  std::int64_t x_offset = 0;  ///< o, which may be negative
  std::int64_t y_offset = 0;  ///< b
  Support rows;               ///< of P'

  [[nodiscard]] std::size_t degree() const { return rows.back().index; }
};

/// A row of P' or Q', raised to a power.
struct RowPower {
  bool of_q = false;
  std::size_t row = 0;
  std::size_t exponent = 0;
};

struct Deflation {
  ExponentLattice lattice;
  DeflatedSupport p;
  /// Without rows for a discriminant.
  DeflatedSupport q;
  std::int64_t shift = 0;
  std::array<RowPower, 2> factors{};
  /// The constant is g to this power, or minus that.
  std::size_t constant_exponent = 0;
  bool negative = false;
};

/// For operands that have Bounds, with a valuation below unreachable_degree, and a lattice that
/// contains that of lattice_of. An empty `q` asks for the discriminant.
[[nodiscard]] Deflation deflate(const Support& p, const Support& q, const ExponentLattice& lattice);

}  // namespace truncres::detail
