#pragma once

#include <cstddef>
#include <vector>

#include "method/chain.hpp"
#include "poly/newton_polygon.hpp"

namespace truncres::detail {

/// Bounds on the degrees in x of subresultants, from a few lines that lie above the supports.
class ChainDegrees {
 public:
  /// The lines of the degree in x and of the total degree, or also one along each operand.
  enum class Lines { fixed, fitted };

  /// Time: linear in the rows.
  ChainDegrees(const Support& p, const Support& q, Lines lines = Lines::fitted);

  /// At most unreachable_degree. Time: constant.
  [[nodiscard]] std::size_t of(IndexRange range) const;
  [[nodiscard]] std::size_t of(std::size_t j) const { return of({j, j}); }

 private:
  /// Each term x^i y^j has run i + rise j at most its operand's reach.
  struct Slope {
    __int128_t run;
    __int128_t rise;
    __int128_t p_reach;
    __int128_t q_reach;
  };

  std::size_t m_;
  std::size_t n_;
  std::vector<Slope> slopes_;
};

}  // namespace truncres::detail
