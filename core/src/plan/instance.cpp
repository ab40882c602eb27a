#include "plan/instance.hpp"

#include "method/subresultants/chain_degrees.hpp"

namespace truncres::detail {
namespace {

AlgebraExpansion as_coordinates(const Expansion& expansion) {
  const bool is_zero = expansion.at.get_num() == 0 && expansion.at.get_den() != 0;
  return {expansion.k, is_zero ? Coordinates() : Coordinates{expansion.at}};
}

Outline checked_outline(const Query& query, const Inputs& inputs, std::optional<std::size_t> k) {
  if (query.operation == Operation::pseudo_inverse && !inputs.is_over_field()) {
    throw InvalidInput(
        inputs.parameters() > 0
            ? "a pseudo-inverse needs a field, and polynomials in parameters form none"
            : "a pseudo-inverse needs a field, and Z/n is none");
  }
  if (k == 0) throw InvalidInput("k must be at least 1");
  if (!query.has_second_operand() && inputs.p.degree < 1) {
    throw InvalidInput("a discriminant needs degree at least 1 in the eliminated variable");
  }
  const auto support_at_point = [&](const Input& a) {
    Support support = support_of(a.parts);
    if (inputs.at.empty()) return support;
    for (RowSupport& row : support) row.low = 0;
    return support;
  };
  Support p = support_at_point(inputs.p);
  Support q = inputs.q ? support_at_point(*inputs.q) : Support();
  // Callers see this bound, as `exact`, and with parameters it is the coarser one.
  const std::optional<Bounds> bounds =
      query.indices && inputs.parameters() > 0
          ? Bounds{0, ChainDegrees(p, q, ChainDegrees::Lines::fixed).of(*query.indices)}
          : query.bounds(p, q);
  return {query, std::move(p), std::move(q), bounds, k, !inputs.at.empty()};
}

}  // namespace

Instance::Instance(const Query& query, const Polynomial& p, const Polynomial& q,
                   const Expansion& expansion)
    : Instance(query, Parts(p), Parts(q), as_coordinates(expansion)) {}

Instance::Instance(const Query& query, Parts p, Parts q, const AlgebraExpansion& expansion)
    : Instance(
          query,
          {p, query.has_second_operand() ? std::optional<Input>(q) : std::nullopt, expansion.at},
          expansion.k) {}

Instance::Instance(const Query& query, Inputs operands, std::optional<std::size_t> length)
    : Outline(checked_outline(query, operands, length)), inputs(std::move(operands)), k(length) {
  inputs.columns = columns_read;
  if (exponents.count == 0 || indices || operation == Operation::pseudo_inverse) return;
  lattice =
      lattice_of(inputs.p.parts, p_support, inputs.last().parts, q_support, is_shifted ? 0 : terms);
  // Generic coefficients attain the bound on the valuation, so that is one of the exponents.
  exponents.step = static_cast<std::size_t>(lattice.x_step);
  exponents.count = (exponents.count - 1) / exponents.step + 1;
}

}  // namespace truncres::detail
