// The time and memory of each dense method in one finite field. The constants are fitted to
// `./run bench sweep` on one core with AVX-512; other processors slow the methods down alike.
#pragma once

#include <cstddef>

#include "kernel/word.hpp"
#include "poly/newton_polygon.hpp"

namespace truncres::detail {

/// What the model needs to know about a field.
struct FieldProfile {
  /// The words in a coordinate of an element, and the channels of a product.
  double width = 1;
  double channels = 1;
  /// The time of a sum of three products in one lane.
  double lane_nanoseconds = 0;
  /// The largest Word stands for any longer one.
  Word characteristic = 0;
  /// How many elements are not zero.
  double units = 0;
  /// The coordinates in an element.
  double degree = 1;

  [[nodiscard]] double element_words() const { return width * degree; }
};

struct MethodCost {
  double nanoseconds = 0;
  double bytes = 0;
  /// What is needed besides, if the operands are singular at the point.
  double singular_bytes = 0;
};

/// The operands of a method, cut to the columns that it reads. Q has no rows for a discriminant.
struct OperandSupports {
  const Support& p;
  const Support& q;
};

/// For so many terms of a result whose valuation is at least `valuation`. The time is that for the
/// least singular operands with these supports.
[[nodiscard]] MethodCost series_cost(const FieldProfile& field, OperandSupports operands,
                                     std::size_t term_count, std::size_t valuation);

/// The longest row for which Horner's rule beats transforms, at so many points.
[[nodiscard]] std::size_t longest_short_row(const FieldProfile& field, std::size_t points);

[[nodiscard]] MethodCost evaluation_cost(const FieldProfile& field, OperandSupports operands,
                                         std::size_t point_count);

/// Of expanding the operands at a point other than 0, or of raising a result to a power.
[[nodiscard]] MethodCost product_cost(const FieldProfile& field, double length, double products);

/// The memory of so many images, each of which needs `image_bytes`, on so many threads.
[[nodiscard]] double working_bytes(double image_bytes, double images, double threads);

}  // namespace truncres::detail
