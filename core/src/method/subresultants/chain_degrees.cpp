#include "method/subresultants/chain_degrees.hpp"

#include <algorithm>
#include <cstdint>

namespace truncres::detail {

ChainDegrees::ChainDegrees(const Support& p, const Support& q, Lines lines)
    : m_(p.back().index), n_(q.back().index) {
  const auto add = [&](std::int64_t run, std::int64_t rise) {
    const auto reach = [&](const Support& a) {
      const auto weight = [&](const RowSupport& row) {
        return __int128_t{run} * row.high + __int128_t{rise} * row.index;
      };
      return weight(*std::ranges::max_element(a, {}, weight));
    };
    slopes_.push_back({run, rise, reach(p), reach(q)});
  };
  add(1, 0);
  add(1, 1);
  for (const Support* a : {&p, &q}) {
    const std::int64_t rise = a->front().high - a->back().high;
    if (lines == Lines::fitted && rise > 0) add(a->back().index - a->front().index, rise);
  }
}

// In the row of y^r P and the column of y^c, the degree is at most (reach + rise (r - c)) / run.
// The sum over a minor is convex in the index, and so greatest at an end of the range.
std::size_t ChainDegrees::of(IndexRange range) const {
  __int128_t degree = unreachable_degree;
  for (const Slope& slope : slopes_) {
    const auto weight = [&](std::size_t j) {
      const __int128_t p_rows = n_ - j;
      const __int128_t q_rows = m_ - j;
      return p_rows * slope.p_reach + q_rows * slope.q_reach -
             slope.rise * (p_rows * q_rows + (p_rows + q_rows - 1) * j);
    };
    degree = std::min(degree, std::max(weight(range.lowest), weight(range.highest)) / slope.run);
  }
  return static_cast<std::size_t>(std::max<__int128_t>(degree, 0));
}

}  // namespace truncres::detail
