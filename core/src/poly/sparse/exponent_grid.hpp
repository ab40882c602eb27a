#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "poly/sparse/terms.hpp"

namespace truncres::sparse {

/// Numbers the exponents (i, j) of two factors and of their product, so that a product in two
/// variables becomes one in a single index. The grid leaves out the offsets and strides that all
/// terms share. Its rows may also be shifted against each other, so that terms on a slanted line
/// lie in one column: a power of y^2 - x^3 then takes a line of points, and not a square.
/// Names give each point a box of indices.
class ExponentGrid {
 public:
  /// Where a factor lies on the grid: its corner, and how many steps it spans from there.
  struct Patch {
    std::int64_t y = 0;
    std::int64_t offset = 0;
    std::int64_t rows = 0;
    std::int64_t columns = 0;
  };

  /// For combined, non-zero factors. Linear in their terms.
  template <class Scalars>
  static ExponentGrid fit(const Terms<Scalars>& a, const Terms<Scalars>& b) {
    std::int64_t y_step = 0;
    for (const Terms<Scalars>* factor : {&a, &b}) {
      for (auto term = factor->begin(); term != factor->end() && y_step != 1; ++term) {
        a.quota().work();
        y_step = std::gcd(y_step, term->y - factor->front().y);
      }
    }
    y_step = std::max<std::int64_t>(y_step, 1);
    ExponentGrid upright(a, b, y_step, 0);
    if (upright.first_.rows == 0) return upright;
    const std::int64_t slope = (std::int64_t{a.back().x} - a.front().x) / upright.first_.rows;
    if (slope == 0) return upright;
    const ExponentGrid leaning(a, b, y_step, slope);
    return leaning.width() < upright.width() ? leaning : upright;
  }

  /// Makes room for a product with up to these exponents of the names.
  void add_names(const Packing& packing, std::vector<std::uint64_t> degrees) {
    packing_ = &packing;
    degrees_ = std::move(degrees);
    for (const std::uint64_t degree : degrees_) box_ *= static_cast<double>(degree + 1);
  }

  [[nodiscard]] const Patch& first() const { return first_; }
  [[nodiscard]] const Patch& second() const { return second_; }

  /// The number of indices that the product spans.
  [[nodiscard]] double size() const {
    return static_cast<double>(first_.rows + second_.rows + 1) * static_cast<double>(width()) *
           box_;
  }

  /// The index of a term of the factor in `patch`. Indices add when terms are multiplied.
  template <class Scalars>
  [[nodiscard]] std::size_t index(const Patch& patch, const SparseTerm<Scalars>& term) const {
    const std::int64_t row = (term.y - patch.y) / y_step_;
    std::size_t index = row * width() + (term.x - slope_ * row - patch.offset) / x_step_;
    if constexpr (has_names<Scalars>) {
      for (std::size_t i = degrees_.size(); i-- > 0;) {
        const std::size_t name = packing_->order()[i];
        index = index * (degrees_[name] + 1) + packing_->get(term.names, name);
      }
    }
    return index;
  }

  /// Gives a term of the product the exponents of its index.
  template <class Scalars>
  void place(SparseTerm<Scalars>& term, std::int64_t index) const {
    if constexpr (has_names<Scalars>) {
      for (const std::size_t name : packing_->order()) {
        const auto radix = static_cast<std::int64_t>(degrees_[name] + 1);
        packing_->set(term.names, name, index % radix);
        index /= radix;
      }
    }
    const std::int64_t row = index / width();
    const std::int64_t offset = first_.offset + second_.offset + index % width() * x_step_;
    term.x = static_cast<std::uint32_t>(offset + slope_ * row);
    term.y = static_cast<std::uint32_t>(first_.y + second_.y + row * y_step_);
  }

 private:
  template <class Scalars>
  ExponentGrid(const Terms<Scalars>& a, const Terms<Scalars>& b, std::int64_t y_step,
               std::int64_t slope)
      : y_step_(y_step), slope_(slope) {
    first_ = cover(a);
    second_ = cover(b);
    x_step_ = std::max<std::int64_t>(x_step_, 1);
    first_.columns /= x_step_;
    second_.columns /= x_step_;
  }

  /// The patch of `terms`, with columns one apart; narrows x_step_ to a stride that they share.
  template <class Scalars>
  Patch cover(const Terms<Scalars>& terms) {
    const SparseTerm<Scalars>& corner = terms.front();
    std::int64_t least = corner.x;
    std::int64_t most = corner.x;
    for (const SparseTerm<Scalars>& term : terms) {
      terms.quota().work();
      const std::int64_t offset = term.x - slope_ * ((term.y - corner.y) / y_step_);
      least = std::min(least, offset);
      most = std::max(most, offset);
      if (x_step_ != 1) x_step_ = std::gcd(x_step_, offset - corner.x);
    }
    return {corner.y, least, (terms.back().y - corner.y) / y_step_, most - least};
  }

  [[nodiscard]] std::int64_t width() const { return first_.columns + second_.columns + 1; }

  std::int64_t y_step_;
  /// How far x moves from one row to the next.
  std::int64_t slope_;
  std::int64_t x_step_ = 0;
  Patch first_;
  Patch second_;
  const Packing* packing_ = nullptr;
  std::vector<std::uint64_t> degrees_;
  double box_ = 1;
};

}  // namespace truncres::sparse
