// The operations of operations.hpp and estimate.hpp over an Algebra, with the same definitions and
// errors. With parameters, "non-zero" means non-zero as a polynomial in them.
//
// An extension of degree n multiplies the costs by about n. Parameters multiply them by the number
// of monomials that a coefficient of the result can have, unless the operands are sparse.
#pragma once

#include <chrono>
#include <cstddef>
#include <optional>
#include <string_view>
#include <truncres/algebra.hpp>
#include <truncres/estimate.hpp>
#include <truncres/operations.hpp>
#include <vector>

namespace truncres {

/// As Expansion. The point has at most as many coordinates as the extension has degree.
struct AlgebraExpansion {
  std::optional<std::size_t> k{};
  Coordinates at{};
};

/// As SparseSeries.
struct AlgebraSeries {
  /// In the order of AlgebraPolynomial::terms. Those of a leading term share their power of x.
  std::vector<AlgebraTerm> terms;
  bool exact = false;
  std::string_view method;
};

/// As PseudoInverse.
struct AlgebraPseudoInverse {
  std::size_t t = 0;
  AlgebraPolynomial u;
  AlgebraPolynomial v;
};

[[nodiscard]] AlgebraSeries resultant(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                      const AlgebraExpansion& expansion = {},
                                      const Control& control = {});

[[nodiscard]] AlgebraSeries discriminant(const AlgebraPolynomial& p,
                                         const AlgebraExpansion& expansion = {},
                                         const Control& control = {});

/// It has no terms if there is no leading term.
[[nodiscard]] AlgebraSeries leading_term(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                                         const AlgebraExpansion& expansion = {},
                                         const Control& control = {});

/// Throws InvalidInput unless the algebra is a field.
[[nodiscard]] std::optional<AlgebraPseudoInverse> pseudo_inverse(
    const AlgebraPolynomial& p, const AlgebraPolynomial& q, const AlgebraExpansion& expansion = {},
    const Control& control = {});

[[nodiscard]] Estimate estimate_by_trial(Operation operation, const AlgebraPolynomial& p,
                                         const AlgebraPolynomial& q,
                                         const AlgebraExpansion& expansion,
                                         std::chrono::nanoseconds effort, const Control& control);

}  // namespace truncres
