// The time and memory of each dense method in one finite field.
//
// This folder holds the constants that plans are chosen and estimates are made by. They are fitted
// to `./run bench sweep` and `memory` on one core with AVX-512; other processors slow the methods
// down alike.
#pragma once

#include <cstddef>

#include "kernel/word.hpp"
#include "plan/outline.hpp"

namespace truncres::detail {

/// The cost of a leading term or a pseudo-inverse follows its answer. Plans assume this many terms.
inline constexpr std::size_t usual_precision = 32;

[[nodiscard]] constexpr double real(std::integral auto n) { return static_cast<double>(n); }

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

/// Of so many products of series.
[[nodiscard]] MethodCost product_cost(const FieldProfile& field, double length, double products);

/// Each adds a step that comes before or after a method: such products, or expanding the operands
/// at a point other than 0.
void add_products(MethodCost& cost, const FieldProfile& field, double length, double products);
void add_shift(MethodCost& cost, const FieldProfile& field, const Outline& outline);

/// Of a term of a result with so many names, its digits apart.
[[nodiscard]] double term_bytes(std::size_t names);

/// The memory of so many images, each of which needs `image_bytes`, on so many threads.
[[nodiscard]] double working_bytes(double image_bytes, double images, double threads);

}  // namespace truncres::detail
