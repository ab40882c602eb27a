#pragma once

#include "method/evaluation/evaluation.hpp"
#include "method/series/local_resultant.hpp"
#include "plan/cost/forecast.hpp"

namespace truncres::detail {

/// Which dense method finds a resultant, a discriminant or a leading term in one image, and on
/// which deflated operands. Below, T and R' are those of deflation.hpp.
struct ImagePlan {
  /// The cheapest by the cost model, for an outline that has exponents to compute. A pseudo-inverse
  /// has one method, and only gets its cost. Time: linear in the number of rows.
  ImagePlan(const Outline& outline, const FieldProfile& field, const Cutoffs& cutoffs);

  /// The coefficients at the outline's exponents.
  [[nodiscard]] Vector series(const Image& image) const;
  /// The first term of the resultant; not known() if its valuation is `limit` or more.
  [[nodiscard]] Factored leading_term(const Image& image, std::size_t limit) const;

  Method method = Method::series;
  MethodCost cost;
  Exponents exponents;
  Deflation deflation;
  /// How many terms of T reach the last of the exponents.
  std::size_t terms = 0;
  /// Of R'.
  Bounds bounds;
  /// For R' of the deflated operands cut to `terms` columns.
  EvaluationPlan evaluation;

 private:
  /// Has no method yet.
  ImagePlan(const Outline& outline, const ExponentLattice& lattice);
  /// Turns it into a plan by evaluation, unless the field rules that out.
  bool plan_evaluation(const Outline& outline, const FieldProfile& field);
  void add_shared_steps(const Outline& outline, const FieldProfile& field);
  [[nodiscard]] Factored leading_term_by_series(const Image& image, std::size_t limit) const;
};

}  // namespace truncres::detail
