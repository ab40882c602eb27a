#include "plan/series/series_plan.hpp"

#include "plan/series/over_modulus.hpp"
#include "plan/size_bounds.hpp"

namespace truncres::detail {

SeriesPlan::SeriesPlan(const Inputs& inputs, const Outline& outline, Context& context)
    : domain(inputs, outline, context.cutoffs()),
      image(outline, domain.profile, context.cutoffs()),
      inputs_(inputs),
      outline_(outline),
      context_(context) {
  const double coefficients =
      outline.operation == Operation::leading_term ? 1
      : outline.gives_series()
          ? real(outline.exponents.count)
          : real((outline.m + outline.n) * std::min(outline.terms, usual_precision));
  const MethodCost overhead = domain.overhead(coefficients);
  const auto all_images = [&](double bytes) {
    return working_bytes(bytes, domain.images, context.threads());
  };
  const double bytes = all_images(image.cost.bytes);
  forecast = {
      image.method,
      {domain.images * image.cost.nanoseconds + overhead.nanoseconds, bytes + overhead.bytes,
       all_images(image.cost.bytes + image.cost.singular_bytes) - bytes},
      coefficients * real(inputs.coordinates()),
      domain.coefficient_bits,
      image.cost.bytes + overhead.bytes};
}

Method SeriesPlan::write_series(CoefficientSlots slot) const {
  if (inputs_.domain() == Domain::modulus) {
    return series_over_modulus(inputs_, outline_, context_, slot);
  }
  const auto in = [&](const Image& one) { return image.series(one); };
  compute_by_images(
      inputs_,
      minors_formula(outline_, outline_.exponents.count, in, image.cost.nanoseconds, domain.splits),
      context_, slot);
  return image.method;
}

template <class AnyTerm>
Method SeriesPlan::list_terms(std::vector<AnyTerm>& terms) const {
  const std::size_t n = inputs_.coordinates();
  Exponents exponents = outline_.exponents;
  const Charge charge = fill_with_zeros(
      context_, terms, outline_.gives_series() ? checked_size(exponents.count, n) : n);
  // Within a coefficient, the powers of the generator fall.
  const auto slot = [&](std::size_t place) -> mpq_class& {
    return terms[n == 1 ? place : place + n - 1 - 2 * (place % n)].coefficient;
  };
  Method method = image.method;
  if (outline_.gives_series()) {
    method = write_series(slot);
  } else if (std::optional<FirstTerm> term = first_term(method)) {
    exponents.first = term->valuation;
    for (std::size_t c = 0; c < n; ++c) slot(c) = std::move(term->coefficient[c]);
  }
  const bool has_generator = !inputs_.p.parts.minimal_polynomial().empty();
  const Charge monomials(context_.memory(), has_generator ? terms.size() : 0, 32);
  for (std::size_t i = 0; i * n < terms.size(); ++i) {
    for (std::size_t c = 0; c < n; ++c) {
      AnyTerm& term = terms[i * n + c];
      term.x_exponent = exponents[i];
      if constexpr (std::is_same_v<AnyTerm, AlgebraTerm>) {
        if (has_generator && sgn(term.coefficient) != 0) {
          term.monomial = {static_cast<std::uint32_t>(n - 1 - c)};
        }
      }
    }
  }
  std::erase_if(terms, [](const AnyTerm& term) { return sgn(term.coefficient) == 0; });
  return method;
}

template Method SeriesPlan::list_terms(std::vector<Term>&) const;

Subresultants SeriesPlan::run() const {
  Subresultants result{std::vector<Subresultant>(1), false, {}};
  result.method = name_of(list_terms(result.list[0].terms));
  return result;
}

}  // namespace truncres::detail
