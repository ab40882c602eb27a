#include "poly/dense/operands.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "poly/dense/taylor_shift.hpp"

namespace truncres::detail {
namespace {

// A tile reads runs long enough to stream from memory, and writes whole cache lines.
constexpr std::size_t tile_columns = 128;
constexpr std::size_t tile_rows = 8;

/// A copy of whole words, for elements of one word and sources that all reach to the end of the
/// tile.
void copy_full_tile(Word* out, std::size_t stride, const View* sources, std::size_t first,
                    std::size_t count) {
  std::array<const Word*, tile_rows> in{};
  for (std::size_t j = 0; j < tile_rows; ++j) in[j] = sources[j].words() + first;
  for (std::size_t i = 0; i < count; ++i, out += stride) {
    for (std::size_t j = 0; j < tile_rows; ++j) out[j] = in[j][i];
  }
}

Bivariate transposed(const Ring& field, std::span<const View> rows, std::size_t columns) {
  Bivariate result(field, columns, rows.size());
  const std::size_t bands = (columns + tile_columns - 1) / tile_columns;
  const std::size_t across = (rows.size() + tile_rows - 1) / tile_rows;
  for_columns(
      field, bands * across, std::min(columns, tile_columns) * tile_rows, [&](std::size_t tile) {
        const std::size_t top = tile / across * tile_columns;
        const std::size_t left = tile % across * tile_rows;
        const std::size_t bottom = std::min(columns, top + tile_columns);
        const auto sources = rows.subspan(left, std::min(tile_rows, rows.size() - left));
        if (field.width() == 1 && sources.size() == tile_rows &&
            std::ranges::all_of(sources, [&](View source) { return source.size() >= bottom; })) {
          return copy_full_tile(result.column(top)[left].words(), rows.size(), sources.data(), top,
                                bottom - top);
        }
        for (std::size_t i = top; i < bottom; ++i)
          result.column(i).slice(left, sources.size()).clear();
        for (std::size_t j = 0; j < sources.size(); ++j) {
          result.set_row(left + j, sources[j].slice(top, tile_columns), top);
        }
      });
  result.trim();
  return result;
}

}  // namespace

std::size_t Operand::columns() const {
  std::size_t columns = 0;
  for (const View& source : rows) columns = std::max(columns, source.size());
  return columns;
}

Operand in_rows(Vector storage, std::span<const std::size_t> lengths) {
  Operand operand{{}, std::move(storage)};
  operand.rows.reserve(lengths.size());
  View rest = operand.storage;
  for (const std::size_t length : lengths) {
    operand.rows.push_back(rest.first(length));
    rest = rest.from(length);
  }
  return operand;
}

Bivariate expand(Ring& field, const Operand& a, View at, std::size_t precision) {
  const std::size_t columns = std::min(a.columns(), precision);
  if (at.is_zero()) return transposed(field, a.rows, columns);

  return transposed(field, shift(field, a, at, precision).rows, columns);
}

Operand shift(Ring& field, const Operand& a, View at, std::size_t precision) {
  std::size_t size = 0;
  for (const View& source : a.rows) size += source.first(precision).size();
  Operand result{a.rows, field.uninitialised(size)};
  TaylorShift shifted(field, at, precision);
  Span rest = result.storage;
  for (View& source : result.rows) {
    if (source.empty()) continue;
    field.context().checkpoint();
    const Span target = rest.first(source.first(precision).size());
    target.assign(shifted(source));
    source = target;
    rest = rest.from(target.size());
  }
  return result;
}

}  // namespace truncres::detail
