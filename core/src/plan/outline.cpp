#include "plan/outline.hpp"

#include "method/subresultants/chain_degrees.hpp"

namespace truncres::detail {

std::optional<Bounds> Query::bounds(const Support& p, const Support& q) const {
  if (indices) return Bounds{0, ChainDegrees(p, q).of(*indices)};
  return has_second_operand() ? resultant_bounds(p, q) : discriminant_bounds(p);
}

Outline::Outline(const Query& query, Support p, Support q, const std::optional<Bounds>& bounds,
                 std::optional<std::size_t> k, bool shifted)
    : Query(query), p_support(std::move(p)), q_support(std::move(q)), is_shifted(shifted) {
  if (!bounds) return;
  m = p_support.back().index;
  n = has_second_operand() ? q_support.back().index : m - 1;
  degree_bound = bounds->degree;
  terms = std::min({k.value_or(unreachable_degree), degree_bound + 1, unreachable_degree});
  // The t of a pseudo-inverse may be far below the valuation, and takes twice as many columns.
  const bool is_inverse = operation == Operation::pseudo_inverse;
  const std::size_t first = is_inverse ? 0 : std::min(bounds->valuation, terms);
  columns_read = is_shifted ? unreachable_degree : is_inverse ? 2 * terms : terms;
  exponents = {first, 1, terms - first};
}

double Outline::entries_read() const {
  double entries = 0;
  for (const Support* support : {&p_support, &q_support}) {
    for (const RowSupport& row : *support) {
      entries += static_cast<double>(std::min<std::size_t>(row.high + 1, columns_read));
    }
  }
  return entries;
}

}  // namespace truncres::detail
