#pragma once

#include <cstddef>
#include <optional>

#include "method/local/local_polygon.hpp"
#include "poly/dense/common_factor.hpp"
#include "poly/dense/operands.hpp"

namespace truncres::detail {

struct MultiplicitySearch {
  /// It settles most multiplicities, and a lower one would hardly be quicker.
  static constexpr std::size_t first_columns = 16;

  /// A multiplicity above this may be reported as infinite.
  std::size_t limit;
  /// The first of the precisions in x, which double.
  std::size_t precision = first_columns;
  /// Whether to look for a common factor, once that costs no more than the search so far.
  bool tries_factor = true;
};

/// The vertices of polygons at the point below which P and Q have no terms, as in LocalPolygon.
struct Polygons {
  Support p;
  Support q;

  friend bool operator==(const Polygons& a, const Polygons& b);
};

struct LocalMultiplicity {
  std::size_t value = 0;
  /// A precision with which to start a search that is likely to go the same way.
  std::size_t precision = 0;
  /// If they gave the value.
  std::optional<Polygons> polygons{};
  /// If it gave the value: a factor through the point, and what passes_through returned.
  std::optional<CommonFactor> factor{};
  std::size_t vertical = 0;
};

/// The multiplicity at (operands.at, y), over a finite field. Over a product of fields, the value
/// holds in each.
///
/// Unless the Newton polygons decide, it is the valuation of Res(F, Q), where F is the monic factor
/// of P on the s roots that tend to the point. With x^t the least power in the local ideal, only t
/// columns are expanded at the point, and at most s t rows. Time: their product up to logarithms,
/// and away from the origin, log t passes over the operands.
[[nodiscard]] LocalMultiplicity local_multiplicity(Ring& field, const Operands& operands, View y,
                                                   const MultiplicitySearch& search);

}  // namespace truncres::detail
