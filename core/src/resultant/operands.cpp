#include "resultant/operands.hpp"

#include <span>

#include "arithmetic/taylor_shift.hpp"

namespace truncres::detail {
namespace {

// Rows are filled this many at a time, which uses whole cache lines of each source.
constexpr std::size_t kBand = 16;

Bivariate transposed(const Ring& field, std::span<const View> columns, std::size_t rows) {
  Bivariate result(field, rows, columns.size());
  for_rows(field, (rows + kBand - 1) / kBand, kBand * columns.size(), [&](std::size_t band) {
    const std::size_t first = band * kBand;
    result.elements().slice(first * columns.size(), kBand * columns.size()).clear();
    for (std::size_t j = 0; j < columns.size(); ++j) {
      result.set_column(j, columns[j].slice(first, kBand), first);
    }
  });
  result.trim();
  return result;
}

}  // namespace

std::size_t Operand::rows() const {
  std::size_t rows = 0;
  for (const View& coefficient : coefficients) rows = std::max(rows, coefficient.size());
  return rows;
}

Bivariate expand(Ring& field, const Operand& a, View at, std::size_t precision) {
  const std::size_t rows = std::min(a.rows(), precision);
  if (at.is_zero()) return transposed(field, a.coefficients, rows);

  TaylorShift shift(field, at, rows);
  Bivariate result(field, rows, a.coefficients.size(), {});
  for (std::size_t j = 0; j < result.columns(); ++j) {
    field.job().checkpoint();
    result.set_column(j, shift(a.coefficients[j]));
  }
  result.trim();
  return result;
}

}  // namespace truncres::detail
