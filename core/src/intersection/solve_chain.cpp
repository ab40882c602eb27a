#include "intersection/solve_chain.hpp"

#include <algorithm>
#include <cmath>
#include <string>

#include "intersection/dense_chain.hpp"
#include "solve/forecast.hpp"

namespace truncres::detail {

std::optional<IndexRange> wanted_indices(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                         std::optional<std::size_t> index,
                                         const AlgebraExpansion& expansion) {
  if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
  if (expansion.k == 0) throw InvalidInput("k must be at least 1");
  (void)reduced_element(p, expansion.at);
  const auto count =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::min(p.degree_y(), q.degree_y()), 0));
  if (!index) return count == 0 ? std::nullopt : std::optional(IndexRange{0, count - 1});
  if (*index >= count) {
    throw InvalidInput("the index must be below " + std::to_string(count) +
                       ", the lower degree in the eliminated variable");
  }
  return IndexRange{*index, *index};
}

Subresultants solve_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q, IndexRange wanted,
                          const AlgebraExpansion& expansion, Context& context) {
  if (p.algebra().parameters() > 0) throw InvalidInput("subresultants take no parameters yet");
  const ChainPlan plan(p, q, wanted, expansion, context.cutoffs());
  return {dense_chain(plan, context), plan.instance.is_exact(), name_of(plan.method)};
}

Estimate forecast_chain(const AlgebraPolynomial& p, const AlgebraPolynomial& q, IndexRange wanted,
                        const AlgebraExpansion& expansion, double effort, Context& context) {
  if (p.algebra().parameters() > 0) throw InvalidInput("subresultants take no parameters yet");
  const ChainPlan plan(p, q, wanted, expansion, context.cutoffs());
  const Instance& instance = plan.instance;
  double image_bytes = plan.cost.bytes + 8 * plan.field.element_words() * plan.coefficients;
  if (plan.cost.singular_bytes > 0 && !is_regular(instance, effort, context)) {
    image_bytes += plan.cost.singular_bytes;
  }
  const double summands = plan.coefficients * static_cast<double>(instance.coordinates());
  const double bits = plan.domain_cost.coefficient_bits;
  const double bytes = working_bytes(image_bytes, plan.domain_cost.images, context.threads()) +
                       plan.domain_cost.overhead.bytes +
                       summands * (static_cast<double>(chain_term_bytes(instance)) + bits / 7) +
                       static_cast<double>(wanted.size() * 2 * sizeof(Subresultant));
  return {.seconds = 1e-9 * (plan.nanoseconds() + 60 * summands),
          .bytes = saturated(bytes),
          .digits = saturated(summands * (3 + bits * std::log10(2))),
          .method = name_of(plan.method),
          .terms = instance.terms,
          .summands = saturated(summands)};
}

}  // namespace truncres::detail
