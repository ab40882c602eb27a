#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ring/ring.hpp"

namespace truncres::detail {

/// The tuples of exponents that lie in a box and have a bounded sum. They name the terms of a
/// polynomial in several variables, and also just as many points at which its values determine it.
///
/// Tuples are ordered by the first exponent, and then by their sum. So each slice, which has one
/// first exponent, repeats the start of the slice before it, and work along that axis takes long
/// vector operations. The other axes are brought to the front in turn.
class LowerSet {
 public:
  static constexpr std::size_t highest_degree = UINT16_MAX;

  /// For degrees of at most `total`, and fewer than 2^32 tuples. Linear in them, for each axis.
  LowerSet(std::vector<std::size_t> degrees, std::size_t total, Context& context);

  [[nodiscard]] std::size_t size() const { return ranks_.size(); }
  [[nodiscard]] std::size_t axes() const { return degrees_.size(); }
  [[nodiscard]] std::size_t degree(std::size_t axis) const { return degrees_[axis]; }
  /// Where each slice starts, and then the size.
  [[nodiscard]] std::span<const std::uint32_t> slices() const { return starts_[0]; }

  /// The place of a tuple in the order of terms, where the first exponent rises and the others
  /// fall.
  [[nodiscard]] std::size_t rank(std::size_t place) const { return ranks_[place]; }
  [[nodiscard]] std::span<const std::uint16_t> tuple(std::size_t rank) const {
    return std::span(exponents_).subspan(rank * axes(), axes());
  }

  /// The coordinate along an axis for each exponent. They are consecutive integers, from one that
  /// is unlikely to be special. The characteristic must exceed the degrees.
  [[nodiscard]] Vector nodes(const Ring& field, std::size_t axis) const;

  /// Turns the values at the points into coefficients, by Newton's method. Time for each: about the
  /// sum of the degrees over the number of axes.
  void interpolate(const Ring& field, Vector& values) const;

 private:
  void list_tuples(std::size_t total, const Context& context);
  void take_differences(const Ring& field, Span values, std::size_t axis) const;
  void multiply_out(const Ring& field, Span values, std::size_t axis) const;

  std::vector<std::size_t> degrees_;
  Charge charge_;
  std::vector<std::uint16_t> exponents_;
  std::vector<std::uint32_t> ranks_;
  /// For each axis at the front: the slices, and each tuple's place under the axis before.
  std::vector<std::vector<std::uint32_t>> starts_;
  std::vector<std::vector<std::uint32_t>> sources_;
};

/// No fewer than the tuples of such a set.
[[nodiscard]] double most_tuples(std::span<const std::size_t> degrees, std::size_t total);

}  // namespace truncres::detail
