#include "poly/dense/bivariate.hpp"

namespace truncres::detail {

BivariateView BivariateView::truncated(std::size_t precision) const {
  std::size_t columns = std::min(columns_, precision);
  while (columns > 0 && column(columns - 1).is_zero()) --columns;
  return {elements_, columns, rows_, stride_};
}

BivariateView BivariateView::shifted(std::size_t count) const {
  count = std::min(count, columns_);
  return {elements_.from(count * stride_), columns_ - count, rows_, stride_};
}

BivariateView BivariateView::narrowed() const {
  std::size_t rows = 0;
  for (std::size_t i = 0; i < columns_ && rows < rows_; ++i) {
    rows += column(i).from(rows).trimmed().size();
  }
  return {elements_, columns_, rows, stride_};
}

std::size_t BivariateView::valuation() const {
  std::size_t i = 0;
  while (i < columns_ && column(i).is_zero()) ++i;
  return i;
}

Bivariate::Bivariate(const Ring& ring, std::size_t columns, std::size_t rows)
    : BivariateView({}, columns, rows, rows),
      storage_(ring.uninitialised(checked_size(columns, rows))) {
  elements_ = storage_;
}

Bivariate::Bivariate(const Ring& ring, std::size_t columns, std::size_t rows, BivariateView source,
                     std::size_t shift)
    : Bivariate(ring, columns, rows) {
  for_columns(ring, columns, rows, [&](std::size_t i) {
    column(i).assign(i < shift ? View() : source.column(i - shift));
  });
}

void Bivariate::set_row(std::size_t j, View series, std::size_t first) {
  if (first < columns_)
    copy_spaced(column(first)[j].words(), stride_, series.first(columns_ - first), 1);
}

Vector row(const Ring& ring, BivariateView a, std::size_t j, std::size_t terms) {
  Vector result = ring.uninitialised(std::min(terms, a.columns()));
  if (!result.empty()) {
    copy_spaced(result.words(), 1, {a.column(0)[j].words(), result.size(), ring.width()},
                a.stride());
  }
  return result;
}

Bivariate reversed(const Ring& ring, BivariateView a) {
  Bivariate result(ring, a.columns(), a.rows());
  for_columns(ring, a.columns(), a.rows(), [&](std::size_t i) {
    const View source = a.column(i);
    const Span target = result.column(i);
    for (std::size_t j = 0; j < source.size(); ++j) target[j].assign(source[source.size() - 1 - j]);
  });
  return result;
}

Bivariate derivative_in_y(const Ring& ring, BivariateView a) {
  Bivariate result(ring, a.columns(), a.degree());
  for_columns(ring, a.columns(), a.degree(),
              [&](std::size_t i) { ring.scale_by_index(result.column(i), a.column(i).from(1)); });
  return result;
}

void for_columns(const Ring& ring, std::size_t columns, std::size_t rows,
                 FunctionRef<void(std::size_t)> visit) {
  ring.context().for_ranges(columns, 4 + rows * ring.width(),
                            [&](std::size_t begin, std::size_t end) {
                              for (std::size_t i = begin; i < end; ++i) visit(i);
                            });
}

}  // namespace truncres::detail
