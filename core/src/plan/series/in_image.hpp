#pragma once

#include <memory>

#include "method/series/series.hpp"
#include "plan/series/image_plan.hpp"

namespace truncres::detail {

/// An instance's operands in one finite ring: its own field, or a quotient of its ring that is
/// treated as a field (see ZeroDivisor).
struct Image {
  std::shared_ptr<Ring> field;
  Operands operands;

  /// The coefficients of the resultant or the discriminant at the instance's exponents.
  [[nodiscard]] Vector series(const Instance& instance, const Plan& plan) const;

  /// The first term of the resultant; not known() if its valuation is `limit` or more.
  [[nodiscard]] Factored leading_term(const Instance& instance, const Plan& plan,
                                      std::size_t limit) const;

 private:
  [[nodiscard]] Factored leading_term_by_series(const Plan& plan, std::size_t limit) const;
};

}  // namespace truncres::detail
