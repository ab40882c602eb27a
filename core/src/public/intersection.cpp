#include <truncres/intersection.hpp>
#include <utility>

#include "operations/multiplicity.hpp"
#include "operations/subresultants.hpp"
#include "plan/series/image_plan.hpp"

namespace truncres {
namespace {

Multiplicity multiplicity_or_milnor(const AlgebraPolynomial& p, const AlgebraPolynomial* q,
                                    const Point& point, const Control& control) {
  detail::Context context(control);
  const Multiplicity result = compute_multiplicity(p, q, point, context);
  context.finish();
  return result;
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
  const std::optional<detail::IndexRange> wanted = detail::wanted_indices(p, q, index, expansion);
  Subresultants result{{}, true, name_of(detail::Method::bounds)};
  if (wanted && wanted->highest == 0) {
    AlgebraSeries series = resultant(p, q, expansion, control);
    result = {{}, series.exact, series.method};
    result.list.push_back({0, std::move(series.terms)});
    return result;
  }
  detail::Context context(control);
  if (wanted) result = compute_chain(p, q, *wanted, expansion, context);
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
  const std::optional<detail::IndexRange> wanted = detail::wanted_indices(p, q, index, expansion);
  if (!wanted) return {.bytes = 64 << 10, .method = name_of(detail::Method::bounds)};
  if (wanted->highest == 0) {
    return estimate_by_trial(Operation::resultant, p, q, expansion, effort, control);
  }
  Control silent = control;
  silent.progress = {};
  detail::Context context(silent);
  return forecast_chain(p, q, *wanted, expansion, static_cast<double>(effort.count()), context);
}

}  // namespace truncres
