// Polynomials in one name over the rationals or a number field. "The field" is that one.
#pragma once

#include <cstddef>
#include <span>
#include <truncres/algebra.hpp>
#include <vector>

#include "curves/flint/numbers.hpp"

namespace truncres::curves {

/// Kept as one rational polynomial for each power of the generator, so that over the rationals an
/// operation is one call to FLINT. A constant serves as an element of the field.
class FieldPolynomial {
 public:
  /// A constant, zero by default.
  explicit FieldPolynomial(const Algebra& algebra, const Coordinates& constant = {});
  FieldPolynomial(Algebra algebra, std::vector<RationalPolynomial> parts);

  /// t^exponent
  static FieldPolynomial power(const Algebra& algebra, slong exponent);

  [[nodiscard]] const Algebra& algebra() const { return algebra_; }
  [[nodiscard]] const std::vector<RationalPolynomial>& parts() const { return parts_; }

  /// -1 for zero.
  [[nodiscard]] slong degree() const;
  [[nodiscard]] bool is_zero() const { return degree() < 0; }
  [[nodiscard]] bool is_constant() const { return degree() <= 0; }
  /// Whether the generator does not occur.
  [[nodiscard]] bool is_rational() const;

  /// Without trailing zeros.
  [[nodiscard]] Coordinates coefficient(slong exponent) const;
  /// The leading coefficient of a polynomial that is not zero.
  [[nodiscard]] FieldPolynomial leading() const;

 private:
  Algebra algebra_;
  std::vector<RationalPolynomial> parts_;
};

FieldPolynomial operator+(const FieldPolynomial& a, const FieldPolynomial& b);
FieldPolynomial operator-(const FieldPolynomial& a, const FieldPolynomial& b);
FieldPolynomial operator*(const FieldPolynomial& a, const FieldPolynomial& b);
FieldPolynomial operator*(const mpq_class& scalar, const FieldPolynomial& a);

/// a(constant + slope t)
FieldPolynomial composed(const FieldPolynomial& a, const mpq_class& constant,
                         const mpq_class& slope);
FieldPolynomial derivative(const FieldPolynomial& a);
/// a(element)
FieldPolynomial value_of(const FieldPolynomial& a, const FieldPolynomial& element);
/// Of an element that is not zero.
FieldPolynomial reciprocal(const FieldPolynomial& element);

/// The numerator of the part without the generator.
IntegerPolynomial integer_multiple(const FieldPolynomial& a);

/// A polynomial in two names, as the coefficients of the powers of the second. The last is not
/// zero.
using FieldRows = std::vector<FieldPolynomial>;

/// The terms are distinct.
FieldRows rows_of(const Algebra& algebra, std::span<const AlgebraTerm> terms);
/// The terms are distinct, and free of y.
FieldPolynomial polynomial_in_x(const Algebra& algebra, std::span<const AlgebraTerm> terms);

/// The names become x and y. There is at least one row.
AlgebraPolynomial joined(std::span<const FieldPolynomial> rows);
inline AlgebraPolynomial joined(const FieldPolynomial& row) { return joined({&row, 1}); }

/// What is left when the first name takes a value, in the second; and the other way round.
FieldPolynomial with_first(const FieldRows& rows, const FieldPolynomial& element);
FieldPolynomial with_second(const FieldRows& rows, const FieldPolynomial& element);

}  // namespace truncres::curves
