#include "method/evaluation/row_values.hpp"

#include <algorithm>
#include <bit>

#include "poly/dense/elementwise.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// How many steps of three coefficients follow a row's start.
std::size_t horner_steps(View row) { return (row.size() + 1) / 3; }

}  // namespace

RowValues::RowValues(Ring& field, const Lanes& lanes, const GeometricPoints& points,
                     std::span<const View> rows, std::size_t longest_short, std::size_t batch)
    : field_(field), lanes_(lanes), points_(field.copy(points.padded())), block_(batch) {
  lanes.encode(points_, points_);
  prepare_short(rows, longest_short);
  if (!long_rows_.empty()) prepare_long(field, rows, points);
}

// The rows take turns, so that one step need not wait for the step before it.
void RowValues::prepare_short(std::span<const View> rows, std::size_t longest_short) {
  starts_ = field_.zeros(rows.size());
  std::vector<std::uint32_t> unfinished;
  unfinished.reserve(rows.size());
  std::size_t count = 0;
  for (std::uint32_t j = 0; j < rows.size(); ++j) {
    if (rows[j].size() > longest_short) {
      long_rows_.push_back(j);
      longest_ = std::max(longest_, rows[j].size());
      continue;
    }
    starts_[j].assign(rows[j].from(3 * horner_steps(rows[j])));
    count += horner_steps(rows[j]);
    if (horner_steps(rows[j]) > 0) unfinished.push_back(j);
  }
  steps_.reserve(count);
  coefficients_ = field_.uninitialised(3 * count);
  for (std::size_t turn = 1; !unfinished.empty(); ++turn) {
    for (const std::uint32_t j : unfinished) {
      coefficients_.slice(3 * steps_.size(), 3)
          .assign(rows[j].from(3 * (horner_steps(rows[j]) - turn)));
      steps_.push_back(j);
    }
    std::erase_if(unfinished, [&](std::uint32_t j) { return horner_steps(rows[j]) == turn; });
  }
  lanes_.encode(starts_, starts_);
  lanes_.encode(coefficients_, coefficients_);
}

// With c[i] = q^(i(i+1)/2), the power (q^(i+1))^j is c[i + j] / (c[i] c[j - 1]). So the values are
// the middle of a product of the chirp c with the row, scaled and reversed.
void RowValues::prepare_long(Ring& field, std::span<const View> rows,
                             const GeometricPoints& points) {
  const std::size_t count = points_.size();
  const std::size_t length =
      std::min(std::bit_ceil(3 * longest_ + 4 * block_), std::bit_ceil(count + longest_ + block_));
  block_ = (length + 1 - longest_) / block_ * block_;
  chirp_ = progression(field, field.scalar(1), points.ratio(), count + longest_);
  field.running_products(chirp_, chirp_);
  inverse_chirp_ = field.copy(chirp_, std::max(count, longest_));
  invert_each(field, inverse_chirp_);

  const Transform& transform = transform_.emplace(field, longest_, length);
  const TransformedList& transformed = transformed_.emplace(transform, long_rows_.size());
  field.context().for_ranges(
      long_rows_.size(), transform.nanoseconds(), [&](std::size_t begin, std::size_t end) {
        const Scratch workspace = transform.workspace();
        for (std::size_t t = begin; t < end; ++t) {
          Vector scaled = field.copy(rows[long_rows_[t]], longest_);
          field.multiply_each(scaled.from(1), scaled.from(1), inverse_chirp_);
          transform.forward(transformed[t], reversed(field, scaled), workspace);
        }
      });
}

RowValues::Block::Block(const RowValues& rows, std::size_t first, std::size_t count)
    : rows_(rows), first_(first), count_(count) {
  if (!rows.transform_ || !rows.transformed_) return;
  const Transform& transform = *rows.transform_;
  const Scratch workspace = transform.workspace();
  const TransformedList chirp(transform, 1);
  transform.forward(chirp[0], rows.chirp_.slice(first, count + rows.longest_ - 1), workspace);
  Vector scales = rows.field_.copy(rows.inverse_chirp_.slice(first, count));
  rows.lanes_.encode(scales, scales);

  long_values_ = rows.field_.uninitialised(rows.long_rows_.size() * count);
  for (std::size_t t = 0; t < rows.long_rows_.size(); ++t) {
    rows.field_.context().checkpoint();
    const Span values = long_values_.slice(t * count, count);
    transform.inverse(values, rows.longest_ - 1, {{{chirp[0], (*rows.transformed_)[t]}}},
                      workspace);
    rows.lanes_.encode(values, values);
    rows.lanes_.multiply(values, values, scales);
  }
}

void RowValues::Block::write(Span out, std::size_t first, std::size_t length) const {
  rows_.lanes_.horner(out, rows_.points_.slice(first, length), rows_.starts_, rows_.steps_,
                      rows_.coefficients_);
  for (std::size_t t = 0; t < rows_.long_rows_.size(); ++t) {
    out.slice(rows_.long_rows_[t] * length, length)
        .assign(long_values_.from(t * count_ + first - first_));
  }
}

}  // namespace truncres::detail
