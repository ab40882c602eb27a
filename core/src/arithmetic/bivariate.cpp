#include "arithmetic/bivariate.hpp"

namespace truncres::detail {
namespace {

/// Copies in.size() elements from one spacing to another.
void copy_spaced(Word* out, std::size_t out_stride, View in, std::size_t in_stride) {
  const std::size_t width = in.width();
  for (std::size_t word = 0; word < width; ++word) {
    for (std::size_t i = 0, size = in.size(); i < size; ++i) {
      out[i * out_stride * width + word] = in.words()[i * in_stride * width + word];
    }
  }
}

}  // namespace

BivariateView BivariateView::truncated(std::size_t precision) const {
  std::size_t rows = std::min(rows_, precision);
  while (rows > 0 && row(rows - 1).is_zero()) --rows;
  return {elements_, rows, columns_, stride_};
}

BivariateView BivariateView::shifted(std::size_t count) const {
  count = std::min(count, rows_);
  return {elements_.from(count * stride_), rows_ - count, columns_, stride_};
}

BivariateView BivariateView::narrowed() const {
  std::size_t columns = 0;
  for (std::size_t i = 0; i < rows_ && columns < columns_; ++i) {
    columns += row(i).from(columns).trimmed().size();
  }
  return {elements_, rows_, columns, stride_};
}

std::size_t BivariateView::valuation() const {
  std::size_t i = 0;
  while (i < rows_ && row(i).is_zero()) ++i;
  return i;
}

Bivariate::Bivariate(const Ring& ring, std::size_t rows, std::size_t columns)
    : BivariateView({}, rows, columns, columns),
      storage_(ring.uninitialised(checked_size(rows, columns))) {
  elements_ = storage_;
}

Bivariate::Bivariate(const Ring& ring, std::size_t rows, std::size_t columns, BivariateView source,
                     std::size_t shift)
    : Bivariate(ring, rows, columns) {
  for_rows(ring, rows, columns,
           [&](std::size_t i) { row(i).assign(i < shift ? View() : source.row(i - shift)); });
}

void Bivariate::set_column(std::size_t j, View series, std::size_t first) const {
  if (first < rows_) copy_spaced(row(first)[j].words(), stride_, series.first(rows_ - first), 1);
}

Vector column(const Ring& ring, BivariateView a, std::size_t j, std::size_t terms) {
  Vector result = ring.uninitialised(std::min(terms, a.rows()));
  if (!result.empty()) {
    copy_spaced(result.words(), 1, {a.row(0)[j].words(), result.size(), ring.width()}, a.stride());
  }
  return result;
}

Bivariate reversed(const Ring& ring, BivariateView a) {
  Bivariate result(ring, a.rows(), a.columns());
  for_rows(ring, a.rows(), a.columns(), [&](std::size_t i) {
    const View source = a.row(i);
    const Span target = result.row(i);
    for (std::size_t j = 0; j < source.size(); ++j) target[j].assign(source[source.size() - 1 - j]);
  });
  return result;
}

void for_rows(const Ring& ring, std::size_t rows, std::size_t columns,
              FunctionRef<void(std::size_t)> visit) {
  ring.context().for_ranges(rows, 4 + columns * ring.width(),
                            [&](std::size_t begin, std::size_t end) {
                              for (std::size_t i = begin; i < end; ++i) visit(i);
                            });
}

}  // namespace truncres::detail
