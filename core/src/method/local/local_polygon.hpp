// The multiplicity at the origin, as far as the Newton polygons there decide it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "poly/newton_polygon.hpp"
#include "ring/ring.hpp"

namespace truncres::detail {

inline constexpr std::size_t infinite_multiplicity = SIZE_MAX;

/// The part of a Newton polygon that faces the origin.
class LocalPolygon {
 public:
  /// The rows must outlive this. Time: linear in the zeros below the polygon.
  LocalPolygon(const Ring& field, std::span<const View> rows);

  /// By rising power of y and falling power of x. Zero has none.
  [[nodiscard]] const Support& vertices() const { return vertices_; }

  /// A pair with these polygons has a least multiplicity, which fewer terms can only raise. The
  /// pair has that one unless two parallel edges have polynomials with a common root, and then this
  /// gives nothing. For coprime lowest forms, it is the product of their degrees. Time: a gcd for
  /// each such pair of edges.
  [[nodiscard]] std::optional<std::size_t> meet(Ring& field, const LocalPolygon& other) const;

 private:
  /// Of the lattice points from vertex e to the next.
  [[nodiscard]] Vector edge_coefficients(const Ring& field, std::size_t e) const;

  std::span<const View> rows_;
  Support vertices_;
};

}  // namespace truncres::detail
