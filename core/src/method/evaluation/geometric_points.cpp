#include "method/evaluation/geometric_points.hpp"

#include <bit>

#include "poly/dense/elementwise.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

constexpr Word first_ratio = 0x9e3779b97f4a7c15;

/// Entry j is the product of (constant - terms[i]) over i < j.
Vector products_of_differences(const Ring& field, View constant, View terms, std::size_t count) {
  Vector result = repeated(field, constant, count);
  field.subtract(result.from(1), result.from(1), terms);
  field.set_integer(result[0], 1);
  field.running_products(result, result);
  return result;
}

/// a b modulo x^n, where both have n coefficients.
Vector short_product(Ring& field, View a, View b) {
  const std::size_t n = a.size();
  if (!std::has_single_bit(n - 1)) return multiply_series(field, a, b, n);
  // Degrees that are powers of two lead here, and one coefficient less halves the transforms' room.
  Vector result = field.zeros(n);
  result.from(1).assign(multiply_series(field, a.from(1), b, n - 1));
  field.add_scaled(result, b, a[0]);
  return result;
}

}  // namespace

GeometricPoints::GeometricPoints(Ring& field, std::size_t count) : field_(field), count_(count) {
  // Samples soon reach an element of high enough order: any generator has one. The first is an
  // integer, since points in the prime field are the cheapest.
  for (Word candidate = first_ratio;; ++candidate) {
    field.context().checkpoint();
    const Vector q = candidate == first_ratio ? field.scalar(candidate) : field.sample(candidate);
    points_ = progression(field, q, q, whole_groups(count));
    factorials_ = products_of_differences(field, field.scalar(1), points_, count);
    if (!q.is_zero() && !factorials_.back().is_zero()) return;
    // In a product of small fields the search might never end, but this throws.
    field.require_unit(factorials_.trimmed().back());
  }
}

Vector GeometricPoints::interpolate(View values) const { return Interpolation(*this)(values); }

Interpolation::Interpolation(const GeometricPoints& points)
    : field_(points.field_),
      inverse_powers_(
          progression(field_, field_.scalar(1), field_.reciprocal(points.ratio()), points.count_)),
      w_(products_of_differences(field_, points.ratio(), inverse_powers_, points.count_)),
      inverses_(field_.copy(points.factorials_, 2 * points.count_)) {
  inverses_.from(points.count_).assign(w_);
  invert_each(field_, inverses_);
}

// The values are those of f(q x) at 1, q, q^2, ... Let u be the factorials, and w[j] the product of
// (q - q^-i) over i < j. As series, (values/u) (1/w) gives the coefficients in Newton's basis, up
// to factors. Those times w, correlated with 1/w and divided by u, are the coefficients of f(q x).
Vector Interpolation::operator()(View values) const {
  const View over_u = inverses_.first(values.size());
  const View over_w = inverses_.slice(w_.size(), values.size());
  Vector result = field_.uninitialised(values.size());
  field_.multiply_each(result, values, over_u);
  field_.multiply_each(result, short_product(field_, result, over_w), w_);
  result = reversed(field_, short_product(field_, reversed(field_, result), over_w));
  field_.multiply_each(result, result, over_u);
  field_.multiply_each(result, result, inverse_powers_);
  return result;
}

}  // namespace truncres::detail
