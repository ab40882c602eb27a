#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "method/evaluation/lower_set.hpp"

namespace truncres::detail {

/// A term of one of several polynomials in the variables of a LowerSet.
struct GridTerm {
  std::size_t polynomial;
  std::vector<std::uint32_t> exponents;
  /// Its coefficient is `factor` times the number at this place in a list of rows.
  std::size_t row;
  std::size_t place;
  Word factor = 1;
};

/// The values of those polynomials at the points of the set. All variables but the first are put in
/// once, at the points of the first slice, which every other slice repeats. So a value then costs
/// a product for each power of the first variable.
class GridValues {
 public:
  /// Terms that differ in the first exponent only should be neighbours.
  GridValues(const Ring& field, const LowerSet& points, std::span<const GridTerm> terms,
             std::span<const View> rows);

  /// Writes a batch of `length` values for each polynomial, from the point at the place `first` on.
  /// Past the last point it repeats the first of the batch. Thread-safe.
  void write(Span batches, std::size_t first, std::size_t length) const;

 private:
  /// The coefficient of one power of the first variable, in one polynomial.
  struct Layer {
    std::size_t polynomial;
    /// That power at each node.
    View powers;
    Vector values;
  };

  [[nodiscard]] View powers(std::size_t axis, std::uint32_t exponent);
  [[nodiscard]] Vector monomial_values(std::span<const std::uint32_t> exponents);

  const Ring& field_;
  const LowerSet& points_;
  /// Of the nodes, by axis and exponent.
  std::map<std::pair<std::size_t, std::uint32_t>, Vector> powers_;
  std::vector<Layer> layers_;
};

}  // namespace truncres::detail
