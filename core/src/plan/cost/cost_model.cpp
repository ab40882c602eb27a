#include "plan/cost/cost_model.hpp"

#include <algorithm>
#include <cmath>

#include "runtime/cutoffs.hpp"

namespace truncres::detail {
namespace {

// Memory that is cheap enough to reserve for singular operands, without a look at whether they are.
constexpr double cheap_reserve = 12 << 20;
// Operands far shorter in x than the result can need much more if they are singular, but few do.
// Reserving for that in full would turn away work that fits with ease.
constexpr double largest_reserve = 128 << 20;
// From this much working memory on, it comes in huge pages.
constexpr double huge_pages_from = 160'000;
constexpr double huge_page_overhead = 6 << 20;

struct Sizes {
  explicit Sizes(OperandSupports operands) {
    const double m = real(operands.p.back().index);
    const double n = operands.q.empty() ? m - 1 : real(operands.q.back().index);
    high = std::max(m, n);
    low = std::min(m, n);
    for (const Support* support : {&operands.p, &operands.q}) {
      for (const RowSupport& row : *support) columns = std::max(columns, real(row.high + 1));
    }
  }

  double high;  // the greater degree in y
  double low;
  double columns = 1;
};

/// How much longer the work in all channels takes than that in one: they share some of it.
double passes(const FieldProfile& field) { return 0.3 + 0.7 * field.channels; }

/// Of the set-up that every computation has.
constexpr double fixed_nanoseconds = 1200;

/// Per element, between a field of several words or coordinates and its channels.
double conversion_nanoseconds(const FieldProfile& field) {
  const double coordinate = field.width == 1 ? 0 : 25 * field.width * (1 + field.width / 6);
  return field.degree == 1 ? coordinate : 2 * field.degree * coordinate + 6 * field.channels;
}

/// Per coefficient of a transform, either way.
double transform_nanoseconds(const FieldProfile& field, double length) {
  return passes(field) * (0.35 + 0.045 * std::log2(length + 16)) +
         conversion_nanoseconds(field) / 6;
}

/// Of a row's value at one point, through transforms.
double long_row_nanoseconds(const FieldProfile& field, double columns = 0) {
  const double out_of_cache = 1 + std::log2(1 + columns / 64) / 4;
  return 0.8 * out_of_cache * transform_nanoseconds(field, 4096) + 1.5 * field.lane_nanoseconds;
}

}  // namespace

MethodCost series_cost(const FieldProfile& field, OperandSupports operands, std::size_t term_count,
                       std::size_t valuation) {
  const Sizes size(operands);
  const double terms = real(term_count);
  const double columns = std::min(size.columns, terms);
  const double degrees = size.high + size.low;
  const double points = degrees + 16;
  const double conversions = conversion_nanoseconds(field);

  const Cutoffs cutoffs;
  const bool by_euclid =
      size.low * (term_count < cutoffs.short_series ? 3 : 1) < real(cutoffs.sylvester_system);
  double nanoseconds = fixed_nanoseconds;
  if (by_euclid) {
    const double rows = 2 * (size.high - size.low) + size.low * (size.low + 15) / 2;
    nanoseconds += rows * (90 + 5 * terms * transform_nanoseconds(field, terms));
  } else {
    const double levels = 0.6 * std::log2(points) + std::pow(std::log2(2 * columns), 2) / 3.2;
    nanoseconds += 1500 + 80 * terms +
                   degrees * std::log2(points) * (14 * passes(field) + conversions) +
                   points * terms * (0.8 * passes(field) * levels + 2 * conversions);
  }
  if (valuation > 0) nanoseconds *= 2;

  // Regular input holds columns in proportion to its own degree in x. A singular part makes them as
  // long as the result; a small characteristic multiplies its precision, and a discriminant's
  // leading coefficient can double it.
  const double entry = 8 * (9 * field.channels + 6 * field.element_words());
  const double lifted = field.characteristic < term_count ? 32 * std::log2(terms) : 0;
  const double singular = (points * (operands.q.empty() ? 2 : 1) + lifted) * terms * entry;
  const double regular = by_euclid
                             ? 0.2 * ((2 * size.low + 8) * terms + (size.high - size.low) * columns)
                             : 0.6 * points * columns;
  const double if_regular = std::min(singular, std::max(2 * regular * entry, cheap_reserve));
  const double if_singular =
      std::min(singular, std::max(3 * columns * points * entry, largest_reserve));
  return {nanoseconds, if_regular + (16 * points + 4 * terms) * entry,
          std::max(if_singular - if_regular, 0.0)};
}

std::size_t longest_short_row(const FieldProfile& field, std::size_t points) {
  // The row's own transform, and the unused end of its last block, count for this many points.
  constexpr double overhead = 1000;
  return static_cast<std::size_t>(3 * long_row_nanoseconds(field) / field.lane_nanoseconds *
                                  (1 + overhead / real(points)));
}

MethodCost evaluation_cost(const FieldProfile& field, OperandSupports operands,
                           std::size_t point_count) {
  const Sizes size(operands);
  const double points = real(point_count);
  const std::size_t longest_short = longest_short_row(field, point_count);
  double short_entries = 0;
  double long_rows = 0;
  for (const Support* support : {&operands.p, &operands.q}) {
    for (const RowSupport& row : *support) {
      std::cmp_less(row.high, longest_short) ? short_entries += real(row.high + 1) : ++long_rows;
    }
  }

  const double divisions = size.low + (size.high - size.low) / 2;
  const double sums = size.low * (size.high / 2) + 7 * divisions + short_entries / 3 + 30;
  const double long_length =
      long_rows == 0 ? 0 : std::min(8 * size.columns, 2 * points + 2 * size.columns) + 512;
  const double nanoseconds =
      1.3 * fixed_nanoseconds + 3 * short_entries + 30 * divisions +
      (points + 4) * (sums * field.lane_nanoseconds + 0.25 * divisions) +
      long_rows * (points + long_length) * long_row_nanoseconds(field, size.columns) +
      product_cost(field, points, 2).nanoseconds + 5 * points * conversion_nanoseconds(field);

  const double element = 8 * field.element_words();
  const double bytes = product_cost(field, points, 2).bytes +
                       element * (10 * points + 2 * short_entries + 160 * (size.high + size.low)) +
                       (long_rows + 4) * long_length * (8 * field.channels + element);
  return {nanoseconds, bytes};
}

MethodCost product_cost(const FieldProfile& field, double length, double products) {
  return {products * 7 * length * transform_nanoseconds(field, length),
          products == 0 ? 0 : length * (200 * field.channels + 32 * field.element_words())};
}

void add_products(MethodCost& cost, const FieldProfile& field, double length, double products) {
  const MethodCost more = product_cost(field, length, products);
  cost.nanoseconds += more.nanoseconds;
  cost.bytes = std::max(cost.bytes, more.bytes);
}

void add_shift(MethodCost& cost, const FieldProfile& field, const Outline& outline) {
  if (!outline.is_shifted) return;
  for (const Support* support : {&outline.p_support, &outline.q_support}) {
    for (const RowSupport& row : *support) {
      add_products(cost, field, real(row.high + 1), std::log2(row.high + 1));
    }
  }
}

double term_bytes(std::size_t names) {
  return real(number_bytes(0) + 40 + (names == 0 ? 0 : 32 + sizeof(std::uint32_t) * names));
}

double working_bytes(double image_bytes, double images, double threads) {
  image_bytes += 64 << 10;
  if (image_bytes > huge_pages_from) image_bytes += huge_page_overhead;
  // Threads take an image each if there are several, and else a huge page or more each.
  return images > 1 ? image_bytes * std::min(images, threads)
                    : image_bytes + (threads - 1) * (2 << 20);
}

}  // namespace truncres::detail
