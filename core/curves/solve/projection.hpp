#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "curves/solve/field_division.hpp"
#include "curves/solve/frame.hpp"

namespace truncres::curves {

/// Two coprime curves, seen along the lines of one frame. Their resultant and subresultants in s
/// are worked out once, when first asked for.
class Projection {
 public:
  Projection(const AlgebraPolynomial& p, const AlgebraPolynomial& q, Frame frame,
             detail::Context& context);

  [[nodiscard]] Frame frame() const { return frame_; }
  [[nodiscard]] const Algebra& algebra() const { return p_.algebra(); }

  /// The curves in t and s. P has the higher degree in s, if either has.
  [[nodiscard]] const AlgebraPolynomial& p() const { return p_; }
  [[nodiscard]] const AlgebraPolynomial& q() const { return q_; }
  [[nodiscard]] const FieldRows& p_rows() const { return p_rows_; }
  [[nodiscard]] const FieldRows& q_rows() const { return q_rows_; }

  /// The square-free parts of the resultant. Unless both leading coefficients vanish on a line, its
  /// exponent is the sum of the multiplicities of the common points on it.
  const std::vector<SquareFreePart>& lines(detail::Context& context);

  /// S_j, for 0 < j < deg Q. It may have fewer than j + 1 rows, or none.
  const FieldRows& subresultant(std::size_t j, detail::Context& context);

 private:
  Frame frame_;
  AlgebraPolynomial p_;
  AlgebraPolynomial q_;
  FieldRows p_rows_;
  FieldRows q_rows_;
  std::optional<std::vector<SquareFreePart>> lines_;
  std::map<std::size_t, FieldRows> subresultants_;
};

}  // namespace truncres::curves
