#include "plan/parameters/substitution_plan.hpp"

#include "plan/cost/parameter_cost.hpp"
#include "plan/plan.hpp"

namespace truncres::detail {

SubstitutionPlan::SubstitutionPlan(const Family& family, const ResultShape& shape,
                                   const DomainCost& domain)
    : family_(family), substitution_(family, shape) {
  const Instance& instance = family.instance();
  const Inputs& inputs = instance.inputs;
  const double coordinates = real(inputs.coordinates());
  forecast = {instance.indices ? Method::remainders : Method::series,
              {},
              real(instance.range().rows()) * shape.monomials * coordinates,
              domain.coefficient_bits};
  if (!substitution_.is_feasible()) {
    forecast.cost = infeasible_cost(family, substitution_.length());
  } else if (const Outline outline = substitution_.outline(); outline.exponents.count > 0) {
    operand_bytes_ = outline.entries_read() * coordinates *
                     real(inputs.field().is_word_size() ? sizeof(Word) : number_bytes(0));
    if (instance.indices) {
      const Forecast chain = ChainPlan(inputs, outline, family.context()).forecast;
      forecast.method = chain.method;
      forecast.summands = std::min(forecast.summands, chain.summands);
      forecast.cost = chain.cost;
      forecast.cost.bytes += 2 * operand_bytes_ + (chain.summands - forecast.summands) *
                                                      term_bytes(family.algebra().names());
    } else {
      const SeriesPlan series(inputs, outline, family.context());
      forecast.method = series.image.method;
      forecast.cost = substituted_series_cost(family, shape, outline, series, operand_bytes_);
    }
  }
  forecast.rival_bytes = forecast.cost.bytes;
  if (instance.indices) forecast.rival_bytes += forecast.summands * term_bytes(0);
}

template <class Use>
auto SubstitutionPlan::with_new_instance(const Use& use) const {
  const Instance& instance = family_.instance();
  const AlgebraPolynomial p = substitution_.apply(instance.inputs.p.parts);
  const AlgebraPolynomial q = instance.inputs.q ? substitution_.apply(instance.inputs.q->parts)
                                                : AlgebraPolynomial(p.algebra());
  return use(Instance(instance, p, q, substitution_.expansion()));
}

Subresultants SubstitutionPlan::run() const {
  Subresultants result = with_new_instance([&](const Instance& instance) {
    const Plan plan(instance, family_.context());
    // The sparse method has had its try, but on mere numbers it gets further.
    return instance.is_plain() ? plan.run() : plan.run_dense();
  });
  for (Subresultant& found : result.list) {
    family_.quota().take(found.terms.capacity() * sizeof(AlgebraTerm) +
                         found.terms.size() * number_bytes(0));
    substitution_.restore(found.terms);
  }
  return result;
}

bool SubstitutionPlan::is_shown_regular(double effort) const {
  return !family_.instance().is_shifted && operand_bytes_ < std::min(effort, 0x1p24) &&
         with_new_instance([&](const Instance& instance) {
           return detail::is_shown_regular(instance, effort, family_.context());
         });
}

}  // namespace truncres::detail
