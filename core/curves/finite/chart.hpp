#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "curves/finite/places.hpp"

namespace truncres::curves::finite {

[[nodiscard]] std::size_t total_degree(const Operand& a);

/// Time: a product in the field of the place for each term.
[[nodiscard]] bool vanishes_at(const Operand& a, const Place& place);

struct Meeting {
  Place place;
  std::size_t multiplicity = 1;
};

/// Two coprime curves in one affine chart, and a third whose points are of no interest.
struct Chart {
  Operand p;
  Operand q;
  /// It has no rows if there is none.
  Operand excluded;
  /// No multiplicity is higher.
  std::size_t bezout = 0;

  /// The chart x = 1 or y = 1 of the same projective curves. The line at infinity becomes x = 0,
  /// and the other coordinate becomes y.
  [[nodiscard]] Chart at_infinity(const Ring& field, bool sets_x) const;

  /// Whether a leading coefficient in y is not zero on a line. The order of the resultant there is
  /// then the sum of the multiplicities on it, and else an upper bound.
  [[nodiscard]] bool is_proper(const ResidueField& line) const;

  /// The monic gcd of P and Q on a vertical line.
  [[nodiscard]] Vector gcd_on(const ResidueField& line) const;

  [[nodiscard]] bool excludes(const Place& place) const {
    return !excluded.rows.empty() && vanishes_at(excluded, place);
  }
  [[nodiscard]] std::size_t multiplicity_at(const Place& place) const;
};

}  // namespace truncres::curves::finite
