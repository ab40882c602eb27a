#pragma once

#include <deque>
#include <vector>

#include "curves/solve/decomposition.hpp"

namespace truncres::curves {

/// Two coprime curves over the rationals or a number field, neither of them zero. Each projection
/// is kept, so operations on the same pair share its resultants and subresultants.
class CurvePair {
 public:
  CurvePair(AlgebraPolynomial p, AlgebraPolynomial q);

  [[nodiscard]] const AlgebraPolynomial& p() const { return p_; }
  [[nodiscard]] const AlgebraPolynomial& q() const { return q_; }

  /// The reference lasts as long as the pair.
  Projection& projection(Frame frame, detail::Context& context);

  /// All common points in the affine plane. The two frames without a shear are tried first, since a
  /// shear makes sparse curves dense, and coefficients longer.
  std::vector<Fibres> common_points(PerLine per_line, detail::Context& context);

  /// Those at infinity that are not on the closure of `excluded`, unless that is null.
  std::vector<Fibres> points_at_infinity(const AlgebraPolynomial* excluded,
                                         detail::Context& context) const;

  /// As the function of that name, for common points of this pair.
  void split_at_value(std::vector<Fibres>& all, Axis axis, const mpq_class& value,
                      detail::Context& context);

 private:
  AlgebraPolynomial p_;
  AlgebraPolynomial q_;
  std::deque<Projection> projections_;
};

}  // namespace truncres::curves
