#include <truncres/intersection.hpp>
#include <utility>

#include "operations/multiplicity.hpp"
#include "operations/series.hpp"
#include "plan/plan.hpp"

namespace truncres {
namespace {

Multiplicity multiplicity_or_milnor(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                    const Point& point, const Control& control) {
  detail::Context context(control);
  const Multiplicity result = compute_multiplicity(p, q, point, context);
  context.finish();
  return result;
}

/// Checks the arguments. Nothing if the list is empty. S_0 alone is asked for as the resultant,
/// which has quicker methods.
std::optional<detail::Instance> chain_instance(const AlgebraPolynomial& p,
                                               const AlgebraPolynomial& q,
                                               std::optional<std::size_t> index,
                                               const AlgebraExpansion& expansion) {
  if (p.algebra() != q.algebra()) throw InvalidInput("P and Q lie over different fields");
  if (expansion.k == 0) throw InvalidInput("k must be at least 1");
  (void)detail::reduced_element(p, expansion.at);
  const auto count =
      static_cast<std::size_t>(std::max<std::ptrdiff_t>(std::min(p.degree_y(), q.degree_y()), 0));
  if (index && *index >= count) {
    throw InvalidInput("the index must be below " + std::to_string(count) +
                       ", the lower degree in the eliminated variable");
  }
  if (count == 0) return {};
  const detail::IndexRange range{index.value_or(0), index.value_or(count - 1)};
  return detail::Instance(range.highest == 0 ? detail::Query(Operation::resultant) : range, p, q,
                          expansion);
}

}  // namespace

Multiplicity multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                          const Point& point, const Control& control) {
  return multiplicity_or_milnor(p, &q, point, control);
}

Multiplicity milnor_number(const AlgebraPolynomial& p, const Point& point, const Control& control) {
  return multiplicity_or_milnor(p, nullptr, point, control);
}

Subresultants subresultants(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                            std::optional<std::size_t> index, const AlgebraExpansion& expansion,
                            const Control& control) {
  const std::optional<detail::Instance> instance = chain_instance(p, q, index, expansion);
  detail::Context context(control);
  Subresultants result = instance ? detail::Plan(*instance, context).run()
                                  : Subresultants{{}, true, name_of(detail::Method::bounds)};
  context.finish();
  return result;
}

Estimate estimate_multiplicity(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                               const Point& point, const Control& control) {
  return forecast_multiplicity(p, q, point, detail::Context(control));
}

Estimate estimate_subresultants(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                std::optional<std::size_t> index, const AlgebraExpansion& expansion,
                                std::chrono::nanoseconds effort, const Control& control) {
  const std::optional<detail::Instance> instance = chain_instance(p, q, index, expansion);
  if (!instance) return {.bytes = detail::least_bytes, .method = name_of(detail::Method::bounds)};
  return estimate_instance(*instance, effort, control);
}

}  // namespace truncres
