#include "plan/instance.hpp"

#include <algorithm>

namespace truncres::detail {
namespace {

Support support_at(const Polynomial& a, const mpq_class& at) {
  Support support = support_of(a);
  if (at != 0) {
    for (RowSupport& row : support) row.low = 0;
  }
  return support;
}

}  // namespace

Instance::Instance(Operation which, const Polynomial& first, const Polynomial& second,
                   const Expansion& expansion)
    : operation(which),
      p(first),
      q(has_second_operand() ? second : first),
      k(expansion.k),
      at(p.field().reduce(expansion.at)) {
  if (p.field() != q.field()) throw InvalidInput("P and Q lie over different fields");
  if (k == 0) throw InvalidInput("k must be at least 1");
  if (!has_second_operand() && p.degree_y() < 1) {
    throw InvalidInput("a discriminant needs degree at least 1 in the eliminated variable");
  }
  p_support = support_at(p, at);
  if (has_second_operand()) q_support = support_at(q, at);
  const std::optional<Bounds> bounds = has_second_operand() ? resultant_bounds(p_support, q_support)
                                                            : discriminant_bounds(p_support);
  if (!bounds) return;
  m = p.degree_y();
  n = has_second_operand() ? q.degree_y() : m - 1;
  degree_bound = bounds->degree;
  terms = std::min({k.value_or(unreachable_degree), degree_bound + 1, unreachable_degree});

  if (operation == Operation::pseudo_inverse) {
    // Its t may be far below the valuation.
    columns_read = at != 0 ? unreachable_degree : 2 * terms;
    exponents.count = terms;
    return;
  }
  columns_read = at != 0 ? unreachable_degree : terms;
  if (bounds->valuation >= terms) return;
  lattice = lattice_of(p, p_support, q, q_support, at != 0 ? 0 : terms);
  // Generic coefficients attain the bound on the valuation, so that is one of the exponents.
  const auto step = static_cast<std::size_t>(lattice.x_step);
  exponents = {bounds->valuation, step, (terms - 1 - bounds->valuation) / step + 1};
}

}  // namespace truncres::detail
