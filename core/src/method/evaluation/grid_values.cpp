#include "method/evaluation/grid_values.hpp"

#include <algorithm>
#include <cstdlib>

#include "poly/dense/elementwise.hpp"

namespace truncres::detail {

GridValues::GridValues(const Ring& field, const LowerSet& points, std::span<const GridTerm> terms,
                       std::span<const View> rows)
    : field_(field), points_(points) {
  std::map<std::pair<std::size_t, std::uint32_t>, std::size_t> layer_of;
  Vector monomial;
  Vector coefficient = field.uninitialised(1);
  for (std::size_t t = 0; t < terms.size(); ++t) {
    const GridTerm& term = terms[t];
    if (t == 0 || !std::ranges::equal(std::span(term.exponents).subspan(1),
                                      std::span(terms[t - 1].exponents).subspan(1))) {
      field.context().checkpoint();
      monomial = monomial_values(term.exponents);
    }
    const auto [layer, is_new] =
        layer_of.try_emplace({term.polynomial, term.exponents[0]}, layers_.size());
    if (is_new)
      layers_.push_back(
          {term.polynomial, powers(0, term.exponents[0]), field.zeros(monomial.size())});
    field.set_integer(coefficient, term.factor);
    field.scale(coefficient, coefficient, rows[term.row][term.place]);
    field.add_scaled(layers_[layer->second].values, monomial, coefficient);
  }
}

View GridValues::powers(std::size_t axis, std::uint32_t exponent) {
  if (const auto known = powers_.find({axis, exponent}); known != powers_.end())
    return known->second;
  Vector result;
  if (exponent <= 1) {
    result = exponent == 0 ? repeated(field_, field_.scalar(1), points_.degree(axis) + 1)
                           : points_.nodes(field_, axis);
  } else {
    result = field_.copy(powers(axis, exponent / 2));
    field_.multiply_each(result, result, powers(axis, exponent - exponent / 2));
  }
  return powers_[{axis, exponent}] = std::move(result);
}

Vector GridValues::monomial_values(std::span<const std::uint32_t> exponents) {
  const std::size_t count = points_.slices()[1];
  Vector product = repeated(field_, field_.scalar(1), count);
  Vector factor = field_.uninitialised(count);
  for (std::size_t axis = 1; axis < points_.axes(); ++axis) {
    if (exponents[axis] == 0) continue;
    const View table = powers(axis, exponents[axis]);
    for (std::size_t i = 0; i < count; ++i)
      factor[i].assign(table[points_.tuple(points_.rank(i))[axis]]);
    field_.multiply_each(product, product, factor);
  }
  return product;
}

void GridValues::write(Span batches, std::size_t first, std::size_t length) const {
  const std::span<const std::uint32_t> starts = points_.slices();
  const std::size_t end = std::min(first + length, points_.size());
  batches.clear();
  std::size_t slice = std::ranges::upper_bound(starts, first) - starts.begin() - 1;
  for (std::size_t place = first; place < end; place = starts[++slice]) {
    const std::size_t count = std::min<std::size_t>(end, starts[slice + 1]) - place;
    for (const Layer& layer : layers_) {
      field_.add_scaled(batches.slice(layer.polynomial * length + place - first, count),
                        layer.values.from(place - starts[slice]), layer.powers[slice]);
    }
  }
  for (std::size_t lane = end - first; lane < length; ++lane) {
    for (std::size_t batch = 0; batch < batches.size(); batch += length)
      batches[batch + lane].assign(batches[batch]);
  }
}

}  // namespace truncres::detail
