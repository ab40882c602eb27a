#include "solve/solve.hpp"

#include <algorithm>

#include "solve/costed_plan.hpp"
#include "solve/sparse_try.hpp"

namespace truncres::detail {
namespace {

constexpr std::size_t most_coefficients = std::size_t{1} << 31;

/// Appends zeros up to `length`, and counts their memory for as long as the result lives.
template <class Number>
[[nodiscard]] Charge fill_with_zeros(Context& context, std::vector<Number>& list,
                                     std::size_t length) {
  Charge charge(context.memory(), length, number_bytes(0));
  if (length > most_coefficients) throw MemoryLimitExceeded(length * number_bytes(0));
  list.reserve(length);
  while (list.size() < length) {
    if (list.size() % 4096 == 4095) context.checkpoint();
    list.emplace_back();
  }
  return charge;
}

std::vector<Term> dense_terms(const Instance& instance, const CostedPlan& costed,
                              Context& context) {
  std::vector<Term> terms;
  if (!instance.gives_series()) {
    if (auto term = costed.domain.leading_term(instance, costed.plan, context)) {
      terms.push_back({std::move(term->coefficient), term->valuation});
    }
    return terms;
  }
  const Charge charge = fill_with_zeros(context, terms, instance.exponents.count);
  costed.domain.series(instance, costed.plan, context,
                       [&](std::size_t i) -> mpq_class& { return terms[i].coefficient; });
  for (std::size_t i = 0; i < terms.size(); ++i) terms[i].x_exponent = instance.exponents[i];
  std::erase_if(terms, [](const Term& term) { return sgn(term.coefficient) == 0; });
  return terms;
}

}  // namespace

Series solve_series(const Instance& instance, Context& context) {
  Series series{.coefficients = {}, .valuation = {}, .exact = instance.is_exact()};
  std::vector<mpq_class>& coefficients = series.coefficients;
  const auto make_room = [&](std::size_t used) {
    return fill_with_zeros(context, coefficients, instance.k.value_or(used));
  };
  if (instance.exponents.count == 0) {
    (void)make_room(0);
  } else if (const CostedPlan costed(instance, context.cutoffs());
             auto terms = try_sparse(instance, costed.sparse_budget, costed.cost.coefficient_bits,
                                     context)) {
    (void)make_room(terms->empty() ? 0 : terms->back().x_exponent + 1);
    for (Term& term : *terms) coefficients[term.x_exponent] = std::move(term.coefficient);
  } else {
    const Charge charge = make_room(instance.terms);
    costed.domain.series(instance, costed.plan, context, [&](std::size_t i) -> mpq_class& {
      return coefficients[instance.exponents[i]];
    });
    while (!instance.k && !coefficients.empty() && coefficients.back() == 0)
      coefficients.pop_back();
  }
  const auto first = std::ranges::find_if(coefficients, [](const auto& c) { return sgn(c) != 0; });
  if (first != coefficients.end()) series.valuation = first - coefficients.begin();
  context.finish();
  return series;
}

SparseSeries solve_sparse_series(const Instance& instance, Context& context) {
  SparseSeries series{{}, instance.gives_series() && instance.is_exact(), name_of(Method::bounds)};
  if (instance.exponents.count > 0) {
    const CostedPlan costed(instance, context.cutoffs());
    auto terms = try_sparse(instance, costed.sparse_budget, costed.cost.coefficient_bits, context);
    series.method = name_of(terms ? Method::sparse : costed.plan.method);
    series.terms = terms ? std::move(*terms) : dense_terms(instance, costed, context);
  }
  context.finish();
  return series;
}

std::optional<LeadingTerm> solve_leading_term(const Instance& instance, Context& context) {
  std::vector<Term> terms = solve_sparse_series(instance, context).terms;
  if (terms.empty()) return {};
  return LeadingTerm{terms[0].x_exponent, std::move(terms[0].coefficient)};
}

std::optional<PseudoInverse> solve_pseudo_inverse(const Instance& instance, Context& context) {
  auto result = instance.exponents.count == 0
                    ? std::nullopt
                    : domain_of(instance.p.field()).pseudo_inverse(instance, context);
  context.finish();
  return result;
}

}  // namespace truncres::detail
