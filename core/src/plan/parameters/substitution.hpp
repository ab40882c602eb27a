// Kronecker substitution: x and each parameter become powers of one variable, with x the most
// significant, so that a truncation stays one. It serves every ring, small fields included, and its
// cost follows the box that holds the result.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "plan/parameters/result_shape.hpp"

namespace truncres::detail {

class Substitution {
 public:
  /// Both must outlive this. Nothing is built yet.
  Substitution(const Family& family, const ResultShape& shape);

  /// How many terms in the new variable are needed. It may be astronomical.
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] bool is_feasible() const { return length_ < 0x1p31; }

  /// If it is feasible: the outline that the new operands will have, unless terms cancel.
  [[nodiscard]] Outline outline() const;

  /// What P or Q of an expanded family becomes. It has no parameters, and the same degree in y.
  /// Throws MemoryLimitExceeded unless the substitution is feasible.
  [[nodiscard]] AlgebraPolynomial apply(const Parts& operand) const;
  /// What to ask of the new operands.
  [[nodiscard]] AlgebraExpansion expansion() const { return {sparse::saturate(length_)}; }

  /// Turns terms of that result into those of the family's, in the order of
  /// AlgebraPolynomial::terms. Their powers of y stay.
  void restore(std::vector<AlgebraTerm>& terms) const;

 private:
  /// It stops at the length.
  [[nodiscard]] std::int64_t exponent_of(const Monomial& monomial) const;

  const Family& family_;
  const ResultShape& shape_;
  /// The exponent that a step of each parameter becomes, and a step of x.
  std::vector<double> strides_;
  double x_stride_ = 1;
  /// That of the lowest monomial in the parameters.
  double offset_ = 0;
  double length_ = 0;
};

}  // namespace truncres::detail
