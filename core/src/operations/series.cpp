#include "operations/series.hpp"

#include <algorithm>

#include "plan/costed_plan.hpp"
#include "plan/sparse_try.hpp"

namespace truncres::detail {
namespace {

constexpr std::size_t most_coefficients = std::size_t{1} << 31;

/// Appends zeros up to `length`, and counts their memory for as long as the result lives.
template <class Number>
[[nodiscard]] Charge fill_with_zeros(Context& context, std::vector<Number>& list,
                                     std::size_t length) {
  Charge charge(context.memory(), length, number_bytes(0) + sizeof(Number) - sizeof(mpq_class));
  if (length > most_coefficients) throw MemoryLimitExceeded(length * number_bytes(0));
  list.reserve(length);
  while (list.size() < length) {
    if (list.size() % 4096 == 4095) context.checkpoint();
    list.emplace_back();
  }
  return charge;
}

/// The non-zero terms by the plan. An entry's y_exponent stands for the power of the generator,
/// which falls within each power of x.
template <class AnyTerm>
std::vector<AnyTerm> dense_terms(const Instance& instance, const CostedPlan& costed,
                                 Context& context, Method& method) {
  const std::size_t n = instance.coordinates();
  std::vector<AnyTerm> terms;
  const Charge charge = fill_with_zeros(
      context, terms, instance.gives_series() ? checked_size(instance.exponents.count, n) : n);
  const auto slot = [&](std::size_t place) -> mpq_class& {
    return terms[n == 1 ? place : place + n - 1 - 2 * (place % n)].coefficient;
  };
  Exponents exponents = instance.exponents;
  if (instance.gives_series()) {
    costed.domain.series(instance, costed.plan, context, slot, method);
  } else if (auto term = costed.domain.leading_term(instance, costed.plan, context, method)) {
    exponents.first = term->valuation;
    for (std::size_t c = 0; c < n; ++c) slot(c) = std::move(term->coefficient[c]);
  }
  for (std::size_t i = 0; i * n < terms.size(); ++i) {
    for (std::size_t c = 0; c < n; ++c) {
      terms[i * n + c].x_exponent = exponents[i];
      terms[i * n + c].y_exponent = n - 1 - c;
    }
  }
  std::erase_if(terms, [](const AnyTerm& term) { return sgn(term.coefficient) == 0; });
  return terms;
}

/// For SparseSeries or AlgebraSeries, with the powers of the generator as dense_terms leaves them.
template <class AnySeries>
AnySeries series_without_zeros(const Instance& instance, Context& context) {
  using AnyTerm = typename decltype(AnySeries::terms)::value_type;
  AnySeries series{{}, instance.gives_series() && instance.is_exact(), name_of(Method::bounds)};
  if (instance.exponents.count == 0) return series;
  const CostedPlan costed(instance, context.cutoffs());
  Method method = Method::sparse;
  if (auto terms =
          try_sparse(instance, costed.sparse_budget, costed.cost.coefficient_bits, context)) {
    series.terms.resize(terms->size());
    for (std::size_t i = 0; i < terms->size(); ++i) {
      series.terms[i].coefficient = std::move((*terms)[i].coefficient);
      series.terms[i].x_exponent = (*terms)[i].x_exponent;
    }
  } else {
    method = costed.plan.method;
    series.terms = dense_terms<AnyTerm>(instance, costed, context, method);
  }
  series.method = name_of(method);
  return series;
}

AlgebraPolynomial from_parts(const Algebra& algebra, std::vector<Polynomial> parts) {
  AlgebraPolynomial result(algebra);
  for (std::uint32_t c = 0; c < parts.size(); ++c) {
    result.set_part(Monomial(algebra.names(), c), std::move(parts[c]));
  }
  return result;
}

std::optional<CofactorParts> cofactor_parts(const Instance& instance, Context& context) {
  auto result = instance.exponents.count == 0
                    ? std::nullopt
                    : domain_of(instance.field()).pseudo_inverse(instance, context);
  context.finish();
  return result;
}

}  // namespace

Series compute_series(const Instance& instance, Context& context) {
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
    const auto slot = [&](std::size_t i) -> mpq_class& {
      return coefficients[instance.exponents[i]];
    };
    Method method = costed.plan.method;
    costed.domain.series(instance, costed.plan, context, slot, method);
    while (!instance.k && !coefficients.empty() && coefficients.back() == 0)
      coefficients.pop_back();
  }
  const auto first = std::ranges::find_if(coefficients, [](const auto& c) { return sgn(c) != 0; });
  if (first != coefficients.end()) series.valuation = first - coefficients.begin();
  context.finish();
  return series;
}

SparseSeries compute_sparse_series(const Instance& instance, Context& context) {
  auto series = series_without_zeros<SparseSeries>(instance, context);
  context.finish();
  return series;
}

AlgebraSeries compute_algebra_series(const Instance& instance, Context& context) {
  auto series = series_without_zeros<AlgebraSeries>(instance, context);
  if (instance.p.minimal_polynomial().empty()) return series;
  const Charge monomials(context.memory(), series.terms.size(), 32);
  for (AlgebraTerm& term : series.terms) {
    term.monomial = {static_cast<std::uint32_t>(std::exchange(term.y_exponent, 0))};
  }
  return series;
}

std::optional<LeadingTerm> compute_leading_term(const Instance& instance, Context& context) {
  std::vector<Term> terms = compute_sparse_series(instance, context).terms;
  if (terms.empty()) return {};
  return LeadingTerm{terms[0].x_exponent, std::move(terms[0].coefficient)};
}

std::optional<PseudoInverse> compute_pseudo_inverse(const Instance& instance, Context& context) {
  std::optional<CofactorParts> parts = cofactor_parts(instance, context);
  if (!parts) return {};
  return PseudoInverse{parts->t, std::move(parts->u[0]), std::move(parts->v[0])};
}

std::optional<AlgebraPseudoInverse> compute_algebra_pseudo_inverse(const Instance& instance,
                                                                   Context& context) {
  std::optional<CofactorParts> parts = cofactor_parts(instance, context);
  if (!parts) return {};
  const Algebra algebra = instance.p.algebra();
  return AlgebraPseudoInverse{parts->t, from_parts(algebra, std::move(parts->u)),
                              from_parts(algebra, std::move(parts->v))};
}

}  // namespace truncres::detail
