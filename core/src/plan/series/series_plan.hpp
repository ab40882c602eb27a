#pragma once

#include <truncres/intersection.hpp>

#include "plan/cost/domain_cost.hpp"
#include "plan/series/image_plan.hpp"

namespace truncres::detail {

/// A leading term.
struct FirstTerm {
  std::size_t valuation = 0;
  Coordinates coefficient;
};

/// The dense plan for one series, its leading term or a pseudo-inverse: an ImagePlan, and the
/// images that it runs in. The outline has exponents to compute. The arguments must outlive this.
class SeriesPlan {
 public:
  SeriesPlan(const Inputs& inputs, const Outline& outline, Context& context);

  DomainCost domain;
  ImagePlan image;
  Forecast forecast;

  // Each of these is for an outline that is the inputs' own, and returns the method that ran. Over
  // Z/n that may depart from the plan, since factors of n turn up on the way and get their own.

  /// The coefficients at the outline's exponents.
  Method write_series(CoefficientSlots slot) const;
  /// The non-zero terms of the series or the leading term, as Term or AlgebraTerm.
  template <class AnyTerm>
  Method list_terms(std::vector<AnyTerm>& terms) const;
  [[nodiscard]] Subresultants run() const;

 private:
  [[nodiscard]] std::optional<FirstTerm> first_term(Method& method) const;
  [[nodiscard]] std::optional<FirstTerm> first_term_over_finite_field() const;
  [[nodiscard]] std::optional<FirstTerm> first_term_over_number_field() const;
  [[nodiscard]] std::optional<FirstTerm> first_term_over_modulus(Method& method) const;

  const Inputs& inputs_;
  const Outline& outline_;
  Context& context_;
};

/// Appends zeros up to `length`, and counts their memory for as long as the result lives.
template <class Number>
[[nodiscard]] Charge fill_with_zeros(Context& context, std::vector<Number>& list,
                                     std::size_t length) {
  constexpr std::size_t most_coefficients = std::size_t{1} << 31;
  Charge charge(context.memory(), length, number_bytes(0) + sizeof(Number) - sizeof(mpq_class));
  if (length > most_coefficients) throw MemoryLimitExceeded(length * number_bytes(0));
  list.reserve(length);
  while (list.size() < length) {
    if (list.size() % 4096 == 4095) context.checkpoint();
    list.emplace_back();
  }
  return charge;
}

}  // namespace truncres::detail
