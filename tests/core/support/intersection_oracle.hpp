// Subresultants and multiplicities from their definitions. `Row` is one of NTL's polynomials over a
// field, and entry j of a list is the coefficient of y^j.
#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

namespace truncres::testing {

/// The j + 1 minors, by Bareiss's elimination. The lists give the formal degrees.
template <class Row>
std::vector<Row> subresultant_by_minors(const std::vector<Row>& p, const std::vector<Row>& q,
                                        std::size_t j) {
  const std::size_t width = p.size() + q.size() - 2 - j;
  std::vector<std::vector<Row>> matrix;  // entry c of a row goes with y^c
  for (const auto* a : {&p, &q}) {
    for (std::size_t shift = width + 1 - a->size(); shift-- > 0;) {
      std::copy(a->begin(), a->end(), matrix.emplace_back(width).begin() + shift);
    }
  }
  Row previous(1);
  for (std::size_t r = 0, c = width - 1; c > j; ++r, --c) {
    std::size_t pivot = r;
    while (pivot < matrix.size() && IsZero(matrix[pivot][c]) != 0) ++pivot;
    if (pivot == matrix.size()) return std::vector<Row>(j + 1);
    if (pivot != r) {
      std::swap(matrix[pivot], matrix[r]);
      for (Row& entry : matrix[pivot]) entry = -entry;
    }
    for (std::size_t later = r + 1; later < matrix.size(); ++later) {
      std::vector<Row>& row = matrix[later];
      for (std::size_t l = 0; l < c; ++l) {
        row[l] = (row[l] * matrix[r][c] - row[c] * matrix[r][l]) / previous;
      }
    }
    previous = matrix[r][c];
  }
  matrix.back().resize(j + 1);
  return matrix.back();
}

/// At the origin, by Fulton's algorithm; nothing if it passes Bezout's bound. The local ideal holds
/// x^bound unless that happens, so higher powers do not matter.
template <class Row>
std::optional<std::size_t> multiplicity_by_fulton(std::vector<Row> p, std::vector<Row> q) {
  long columns = 1;
  for (const auto* a : {&p, &q}) {
    for (const Row& row : *a) columns = std::max(columns, deg(row) + 1);
  }
  const long bound = static_cast<long>(p.size() + q.size()) * columns;
  const auto order = [&](const Row& a) {
    long i = 0;
    while (i <= bound && IsZero(coeff(a, i)) != 0) ++i;
    return i;
  };
  p.resize(std::max({p.size(), q.size(), std::size_t{1}}));
  q.resize(p.size());
  for (long sum = 0; sum <= bound;) {
    if (order(q[0]) < order(p[0])) std::swap(p, q);
    const long a = order(p[0]);
    if (a == 0) return sum;
    // A unit times Q, less a multiple of P, is y Q'. And P meets y = 0 a times.
    const Row unit = p[0] >> a;
    const Row multiple = q[0] >> a;
    const long terms = bound - sum + 1;
    for (std::size_t j = 1; j < q.size(); ++j) {
      q[j - 1] = MulTrunc(unit, q[j], terms) - MulTrunc(multiple, p[j], terms);
    }
    clear(q.back());
    sum += a;
  }
  return {};
}

/// a(x + x0, y + y0)
template <class Row, class Element>
std::vector<Row> translated(std::vector<Row> a, const Element& x0, const Element& y0) {
  for (Row& row : a) {
    Row sum;
    for (long i = deg(row); i >= 0; --i) sum = (sum << 1) + sum * x0 + coeff(row, i);
    row = sum;
  }
  for (std::size_t done = 0; done + 1 < a.size(); ++done) {
    for (std::size_t j = a.size() - 1; j-- > done;) a[j] += a[j + 1] * y0;
  }
  return a;
}

}  // namespace truncres::testing
