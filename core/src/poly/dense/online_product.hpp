#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "poly/dense/transform.hpp"

namespace truncres::detail {

/// U F + V G along x, where F and G are known and the columns of U and V arrive one at a time; all
/// are transformed along y. Once a block of 2^j columns ends at an odd multiple of 2^j, its share
/// of the next 2^j columns is added in one convolution. Blocks never pass the degree D of F and G
/// in x, so a column costs log^2 D at each point and at most 6 D columns are held, whatever the
/// precision.
class OnlineProduct {
 public:
  OnlineProduct(const Transform& transform, const TransformedList& f, const TransformedList& g,
                std::size_t precision);

  /// Whether the columns of unknown 0 (U) or 1 (V) have any effect on later columns.
  [[nodiscard]] bool needs(std::size_t unknown) const { return known_[unknown]->size() > 1; }

  /// What the earlier columns contribute to column i >= 1. It is lost once column i of U is
  /// written.
  [[nodiscard]] Residues carry(std::size_t i) const { return column(0, i); }

  /// Where column i of an unknown is to be written.
  [[nodiscard]] Residues column(std::size_t unknown, std::size_t i) const {
    return unknowns_[unknown][slot(unknown, i)];
  }

  /// To be called for i = 1, 2, ..., when the columns below i are written.
  void complete_carry(std::size_t i);

 private:
  /// V keeps one block of columns, and U a second one for the carries.
  [[nodiscard]] std::size_t slot(std::size_t unknown, std::size_t i) const {
    return i & ((2 - unknown) * longest_block_ - 1);
  }

  const Transform& transform_;
  std::array<const TransformedList*, 2> known_;
  std::size_t precision_;
  std::size_t longest_block_;
  std::array<TransformedList, 2> unknowns_;
  std::vector<Scratch> kept_;  // transforms along x of F and G, for each length of block
};

}  // namespace truncres::detail
