#include "plan/instance.hpp"

#include <algorithm>

namespace truncres::detail {
namespace {

Support support_at(const Parts& a, bool is_shifted) {
  Support support = support_of(a);
  if (is_shifted) {
    for (RowSupport& row : support) row.low = 0;
  }
  return support;
}

AlgebraExpansion as_coordinates(const Expansion& expansion) {
  const bool is_zero = expansion.at.get_num() == 0 && expansion.at.get_den() != 0;
  return {expansion.k, is_zero ? Coordinates() : Coordinates{expansion.at}};
}

}  // namespace

Coordinates reduced_element(const Parts& over, Coordinates element) {
  for (mpq_class& c : element) c = over.field().reduce(std::move(c));
  while (!element.empty() && element.back() == 0) element.pop_back();
  if (element.size() >= std::max<std::size_t>(over.minimal_polynomial().size(), 2)) {
    throw InvalidInput("a point has more coordinates than the extension has degree");
  }
  return element;
}

Instance::Instance(Operation which, const Polynomial& first, const Polynomial& second,
                   const Expansion& expansion)
    : Instance(which, Parts(first), Parts(second), as_coordinates(expansion)) {}

Instance::Instance(Operation which, Parts first, Parts second, const AlgebraExpansion& expansion)
    : operation(which),
      p(first),
      q(has_second_operand() ? second : first),
      k(expansion.k),
      at(reduced_element(p, expansion.at)) {
  if (p.field() != q.field() || !std::ranges::equal(p.minimal_polynomial(), q.minimal_polynomial()))
    throw InvalidInput("P and Q lie over different fields");
  if (p.holds_generator() || q.holds_generator() || at.size() > 1) {
    minimal_polynomial = p.minimal_polynomial();
  }
  if (operation == Operation::pseudo_inverse && field().has_modulus()) {
    throw InvalidInput("a pseudo-inverse needs a field, and Z/n is none");
  }
  if (k == 0) throw InvalidInput("k must be at least 1");
  if (!has_second_operand() && p.degree_y() < 1) {
    throw InvalidInput("a discriminant needs degree at least 1 in the eliminated variable");
  }
  p_support = support_at(p, is_shifted());
  if (has_second_operand()) q_support = support_at(q, is_shifted());
  const std::optional<Bounds> bounds = has_second_operand() ? resultant_bounds(p_support, q_support)
                                                            : discriminant_bounds(p_support);
  if (!bounds) return;
  m = p.degree_y();
  n = has_second_operand() ? q.degree_y() : m - 1;
  degree_bound = bounds->degree;
  terms = std::min({k.value_or(unreachable_degree), degree_bound + 1, unreachable_degree});

  if (operation == Operation::pseudo_inverse) {
    // Its t may be far below the valuation.
    columns_read = is_shifted() ? unreachable_degree : 2 * terms;
    exponents.count = terms;
    return;
  }
  columns_read = is_shifted() ? unreachable_degree : terms;
  if (bounds->valuation >= terms) return;
  lattice = lattice_of(p, p_support, q, q_support, is_shifted() ? 0 : terms);
  // Generic coefficients attain the bound on the valuation, so that is one of the exponents.
  const auto step = static_cast<std::size_t>(lattice.x_step);
  exponents = {bounds->valuation, step, (terms - 1 - bounds->valuation) / step + 1};
}

Instance Instance::for_minors(Parts first, Parts second, const AlgebraExpansion& expansion,
                              std::size_t degree) {
  Instance instance(Operation::resultant, first, second, expansion);
  instance.lacks_rows = true;
  instance.m = first.degree_y();
  instance.n = second.degree_y();
  instance.degree_bound = std::min(degree, unreachable_degree);
  instance.terms = std::min(instance.k.value_or(unreachable_degree), instance.degree_bound + 1);
  instance.columns_read = instance.is_shifted() ? unreachable_degree : instance.terms;
  instance.lattice = {};
  instance.exponents = {.count = instance.terms};
  return instance;
}

std::vector<std::size_t> Instance::row_lengths(const Support& support) const {
  std::vector<std::size_t> lengths(support.back().index + 1);
  for (const RowSupport& row : support) {
    lengths[row.index] = std::min<std::size_t>(row.high + 1, columns_read);
  }
  return lengths;
}

double Instance::entries_read() const {
  double entries = 0;
  for (const Support* support : {&p_support, &q_support}) {
    for (const RowSupport& row : *support) {
      entries += static_cast<double>(std::min<std::size_t>(row.high + 1, columns_read));
    }
  }
  return entries;
}

}  // namespace truncres::detail
