#include "curves/finite/chart.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "method/local/local_multiplicity.hpp"
#include "poly/dense/gcd.hpp"

namespace truncres::curves::finite {
namespace {

/// Calls visit(i, j, c) for each term c x^i y^j that is not zero.
template <class Visit>
void each_term(const Operand& a, const Visit& visit) {
  for (std::size_t j = 0; j < a.rows.size(); ++j) {
    for (std::size_t i = 0; i < a.rows[j].size(); ++i) {
      if (!a.rows[j][i].is_zero()) visit(i, j, a.rows[j][i]);
    }
  }
}

Operand in_other_chart(const Ring& field, const Operand& a, bool sets_x) {
  const std::size_t degree = total_degree(a);
  std::vector<std::size_t> lengths;
  each_term(a, [&](std::size_t i, std::size_t j, View) {
    const std::size_t row = sets_x ? j : i;
    if (lengths.size() <= row) lengths.resize(row + 1);
    lengths[row] = std::max(lengths[row], degree - i - j + 1);
  });
  std::vector<std::size_t> starts(lengths.size());
  std::exclusive_scan(lengths.begin(), lengths.end(), starts.begin(), std::size_t{0});
  Vector storage = field.zeros(std::reduce(lengths.begin(), lengths.end()));
  each_term(a, [&](std::size_t i, std::size_t j, View c) {
    storage[starts[sets_x ? j : i] + degree - i - j].assign(c);
  });
  return in_rows(std::move(storage), lengths);
}

Operand over_residue_field(const ResidueField& field, const Operand& a) {
  if (field.degree() == 1) return {a.rows, {}};
  std::vector<std::size_t> lengths;
  for (const View row : a.rows) lengths.push_back(row.size());
  return in_rows(field.embedded(a.storage), lengths);
}

/// By Horner's rule, for coefficients in the field.
Vector value_at(const Ring& field, View f, View point) {
  Vector value = field.zeros(1);
  for (std::size_t i = f.size(); i-- > 0;) {
    field.scale(value, value, point);
    field.add(value, value, f[i]);
  }
  return value;
}

}  // namespace

std::size_t total_degree(const Operand& a) {
  std::size_t degree = 0;
  for (std::size_t j = 0; j < a.rows.size(); ++j) {
    if (!a.rows[j].empty()) degree = std::max(degree, j + a.rows[j].size() - 1);
  }
  return degree;
}

Chart Chart::at_infinity(const Ring& field, bool sets_x) const {
  return {in_other_chart(field, p, sets_x), in_other_chart(field, q, sets_x),
          in_other_chart(field, excluded, sets_x), bezout};
}

bool Chart::is_proper(const ResidueField& line) const {
  return !line.values(std::array{p.rows.back(), q.rows.back()}).is_zero();
}

Vector Chart::gcd_on(const ResidueField& line) const {
  Vector a = line.values(p.rows);
  Vector b = line.values(q.rows);
  if (a.is_zero()) std::swap(a, b);
  return extended_gcd(line.ring(), a, b).gcd;
}

bool vanishes_at(const Operand& a, const Place& place) {
  const Ring& field = place.field.ring();
  Vector in_y = field.uninitialised(a.rows.size());
  for (std::size_t j = 0; j < in_y.size(); ++j) {
    field.context().checkpoint();
    in_y[j].assign(value_at(field, place.field.embedded(a.rows[j]), place.x));
  }
  return value_at(field, in_y, place.y).is_zero();
}

std::size_t Chart::multiplicity_at(const Place& place) const {
  Ring& field = place.field.ring();
  const detail::Operands operands{over_residue_field(place.field, p),
                                  over_residue_field(place.field, q), field.copy(place.x)};
  return local_multiplicity(field, operands, place.y, {.limit = bezout, .tries_factor = false})
      .value;
}

}  // namespace truncres::curves::finite
