#include "resultant/operands.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "arithmetic/taylor_shift.hpp"

namespace truncres::detail {
namespace {

// A tile reads runs long enough to stream from memory, and writes whole cache lines.
constexpr std::size_t tile_rows = 128;
constexpr std::size_t tile_columns = 8;

/// For one-word elements, and sources that all reach to the end of the tile.
void copy_full_tile(Word* out, std::size_t stride, const View* sources, std::size_t first,
                    std::size_t count) {
  std::array<const Word*, tile_columns> in{};
  for (std::size_t j = 0; j < tile_columns; ++j) in[j] = sources[j].words() + first;
  for (std::size_t i = 0; i < count; ++i, out += stride) {
    for (std::size_t j = 0; j < tile_columns; ++j) out[j] = in[j][i];
  }
}

Bivariate transposed(const Ring& field, std::span<const View> columns, std::size_t rows) {
  Bivariate result(field, rows, columns.size());
  const std::size_t bands = (rows + tile_rows - 1) / tile_rows;
  const std::size_t across = (columns.size() + tile_columns - 1) / tile_columns;
  for_rows(field, bands * across, std::min(rows, tile_rows) * tile_columns, [&](std::size_t tile) {
    const std::size_t top = tile / across * tile_rows;
    const std::size_t left = tile % across * tile_columns;
    const std::size_t bottom = std::min(rows, top + tile_rows);
    const auto sources = columns.subspan(left, std::min(tile_columns, columns.size() - left));
    if (field.width() == 1 && sources.size() == tile_columns &&
        std::ranges::all_of(sources, [&](View source) { return source.size() >= bottom; })) {
      return copy_full_tile(result.row(top)[left].words(), columns.size(), sources.data(), top,
                            bottom - top);
    }
    for (std::size_t i = top; i < bottom; ++i) result.row(i).slice(left, sources.size()).clear();
    for (std::size_t j = 0; j < sources.size(); ++j) {
      result.set_column(left + j, sources[j].slice(top, tile_rows), top);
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
    field.context().checkpoint();
    result.set_column(j, shift(a.coefficients[j]));
  }
  result.trim();
  return result;
}

}  // namespace truncres::detail
