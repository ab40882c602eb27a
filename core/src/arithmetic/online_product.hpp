#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "arithmetic/transform.hpp"

namespace truncres::detail {

/// U F + V G along x, where F and G are known and the rows of U and V arrive one at a time; all are
/// transformed along y. Once a block of 2^j rows ends at an odd multiple of 2^j, its share of the
/// next 2^j rows is added in one convolution. Blocks never pass the degree D of F and G in x, so a
/// row costs log^2 D at each point and at most 6 D rows are held, whatever the precision.
class OnlineProduct {
 public:
  OnlineProduct(const Transform& transform, const TransformedList& f, const TransformedList& g,
                std::size_t precision);

  /// Whether the rows of unknown 0 (U) or 1 (V) have any effect on later rows.
  [[nodiscard]] bool needs(std::size_t unknown) const { return known_[unknown]->rows() > 1; }

  /// What the earlier rows contribute to row i >= 1. It is lost once row i of U is written.
  [[nodiscard]] Residues carry(std::size_t i) const { return row(0, i); }

  /// Where row i of an unknown is to be written.
  [[nodiscard]] Residues row(std::size_t unknown, std::size_t i) const {
    return unknowns_[unknown].row(slot(unknown, i));
  }

  /// To be called for i = 1, 2, ..., when the rows below i are written.
  void complete_carry(std::size_t i);

 private:
  /// V keeps one block of rows, and U a second one for the carries.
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
