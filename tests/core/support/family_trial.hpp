#pragma once

#include <algorithm>
#include <tuple>

#include "plan/parameters/family.hpp"
#include "support/families.hpp"
#include "support/trial.hpp"

namespace truncres::testing {

/// Awkward operands over the seed's algebra, an operation on them, and the oracle's answer.
struct FamilyTrial : Trial {
  FamilyTrial(std::size_t seed, std::size_t fewest_parameters, std::size_t most_parameters)
      : Trial(seed), algebra(some_algebra(seed, between(fewest_parameters, most_parameters))) {
    std::tie(p, q) = awkward_families(random, algebra);
    if (between(0, 2) == 0) expansion.k = between(1, 6);
    if (between(0, 4) == 0) expansion.at = random_element(random, algebra);
    if (between(0, 2) == 0 && p.degree_y() > 0) operation = Operation::discriminant;
  }

  [[nodiscard]] std::vector<AlgebraTerm> expected(std::size_t index = 0) const {
    const AlgebraPolynomial second = expanded_family(q, expansion.at);
    return laplace_terms(expanded_family(p, expansion.at),
                         operation == Operation::discriminant ? nullptr : &second, index,
                         expansion.k.value_or(SIZE_MAX));
  }

  /// Calls `check` on the expanded family, or checks that it is rightly called zero.
  void with_family(detail::FunctionRef<void(const detail::Family&)> check) {
    detail::Family family({operation, p, q, expansion}, context);
    family.expand();
    if (!family.is_zero()) return check(family);
    CHECK(expected().empty());
  }

  /// Likewise for some of the subresultants, if there are any.
  void with_chain(detail::FunctionRef<void(const detail::Family&)> check) {
    operation = Operation::resultant;
    const std::ptrdiff_t count = std::min(p.degree_y(), q.degree_y());
    if (count < 1) return;
    const std::size_t highest = between(0, 1) == 0 ? count - 1 : between(0, count - 1);
    detail::Family family(
        {detail::IndexRange{between(0, 1) == 0 ? 0 : highest, highest}, p, q, expansion}, context);
    family.expand();
    check(family);
  }

  Algebra algebra;
  AlgebraPolynomial p{algebra};
  AlgebraPolynomial q{algebra};
  Operation operation = Operation::resultant;
  AlgebraExpansion expansion;
};

}  // namespace truncres::testing
