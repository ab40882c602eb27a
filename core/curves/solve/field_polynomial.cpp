#include "curves/solve/field_polynomial.hpp"

#include <algorithm>
#include <utility>

namespace truncres::curves {
namespace {

template <class Change>
FieldPolynomial part_by_part(const Algebra& algebra, const Change& change) {
  std::vector<RationalPolynomial> parts(algebra.degree());
  for (std::size_t i = 0; i < parts.size(); ++i) change(parts[i], i);
  return {algebra, std::move(parts)};
}

RationalPolynomial in_generator(std::span<const mpq_class> coordinates) {
  RationalPolynomial result;
  for (auto i = std::ssize(coordinates); i-- > 0;) {
    fmpq_poly_set_coeff_fmpq(result, i, to_rational(coordinates[static_cast<std::size_t>(i)]));
  }
  return result;
}

mpq_class rational_coefficient(const RationalPolynomial& a, slong exponent) {
  Rational value;
  fmpq_poly_get_coeff_fmpq(value, a, exponent);
  return to_mpq(value);
}

}  // namespace

FieldPolynomial::FieldPolynomial(const Algebra& algebra, const Coordinates& constant)
    : algebra_(algebra), parts_(algebra.degree()) {
  for (std::size_t i = 0; i < constant.size(); ++i) {
    fmpq_poly_set_fmpq(parts_[i], to_rational(constant[i]));
  }
}

FieldPolynomial::FieldPolynomial(Algebra algebra, std::vector<RationalPolynomial> parts)
    : algebra_(std::move(algebra)), parts_(std::move(parts)) {}

FieldPolynomial FieldPolynomial::power(const Algebra& algebra, slong exponent) {
  FieldPolynomial result(algebra);
  fmpq_poly_set_coeff_si(result.parts_[0], exponent, 1);
  return result;
}

slong FieldPolynomial::degree() const {
  slong result = -1;
  for (const RationalPolynomial& part : parts_) result = std::max(result, part->length - 1);
  return result;
}

bool FieldPolynomial::is_rational() const {
  return std::all_of(parts_.begin() + 1, parts_.end(),
                     [](const RationalPolynomial& part) { return part->length == 0; });
}

Coordinates FieldPolynomial::coefficient(slong exponent) const {
  Coordinates result;
  result.reserve(parts_.size());
  for (const auto& part : parts_) result.push_back(rational_coefficient(part, exponent));
  while (!result.empty() && sgn(result.back()) == 0) result.pop_back();
  return result;
}

FieldPolynomial FieldPolynomial::leading() const {
  return FieldPolynomial(algebra_, coefficient(degree()));
}

FieldPolynomial operator+(const FieldPolynomial& a, const FieldPolynomial& b) {
  return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
    fmpq_poly_add(part, a.parts()[i], b.parts()[i]);
  });
}

FieldPolynomial operator-(const FieldPolynomial& a, const FieldPolynomial& b) {
  return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
    fmpq_poly_sub(part, a.parts()[i], b.parts()[i]);
  });
}

FieldPolynomial operator*(const FieldPolynomial& a, const FieldPolynomial& b) {
  const std::size_t n = a.algebra().degree();
  std::vector<RationalPolynomial> parts(2 * n - 1);
  RationalPolynomial term;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n && a.parts()[i]->length > 0; ++j) {
      fmpq_poly_mul(term, a.parts()[i], b.parts()[j]);
      fmpq_poly_add(parts[i + j], parts[i + j], term);
    }
  }
  for (; parts.size() > n; parts.pop_back()) {
    for (std::size_t j = 0; j < n && parts.back()->length > 0; ++j) {
      const mpq_class& coefficient = a.algebra().minimal_polynomial()[j];
      RationalPolynomial& part = parts[parts.size() - 1 - n + j];
      fmpq_poly_scalar_mul_fmpq(term, parts.back(), to_rational(coefficient));
      fmpq_poly_sub(part, part, term);
    }
  }
  return {a.algebra(), std::move(parts)};
}

FieldPolynomial operator*(const mpq_class& scalar, const FieldPolynomial& a) {
  return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
    fmpq_poly_scalar_mul_fmpq(part, a.parts()[i], to_rational(scalar));
  });
}

FieldPolynomial composed(const FieldPolynomial& a, const mpq_class& constant,
                         const mpq_class& slope) {
  if (sgn(constant) == 0 && slope == 1) return a;
  const RationalPolynomial inner = in_generator(Coordinates{constant, slope});
  return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
    fmpq_poly_compose(part, a.parts()[i], inner);
  });
}

FieldPolynomial derivative(const FieldPolynomial& a) {
  return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
    fmpq_poly_derivative(part, a.parts()[i]);
  });
}

FieldPolynomial value_of(const FieldPolynomial& a, const FieldPolynomial& element) {
  if (a.is_constant()) return a;
  if (element.is_zero()) return FieldPolynomial(a.algebra(), a.coefficient(0));
  if (element.is_rational()) {
    const Rational at = to_rational(element.coefficient(0)[0]);
    return part_by_part(a.algebra(), [&](RationalPolynomial& part, std::size_t i) {
      Rational value;
      fmpq_poly_evaluate_fmpq(value, a.parts()[i], at);
      fmpq_poly_set_fmpq(part, value);
    });
  }
  FieldPolynomial sum(a.algebra());
  for (slong i = a.degree(); i >= 0; --i) {
    sum = sum * element + FieldPolynomial(a.algebra(), a.coefficient(i));
  }
  return sum;
}

FieldPolynomial reciprocal(const FieldPolynomial& element) {
  const Algebra& algebra = element.algebra();
  const Coordinates value = element.coefficient(0);
  if (value.size() == 1) return FieldPolynomial(algebra, Coordinates{1 / value[0]});
  RationalPolynomial one;
  RationalPolynomial inverse;
  RationalPolynomial cofactor;
  fmpq_poly_xgcd(one, inverse, cofactor, in_generator(value),
                 in_generator(algebra.minimal_polynomial()));
  Coordinates result;
  for (slong i = 0; i < inverse->length; ++i) result.push_back(rational_coefficient(inverse, i));
  return FieldPolynomial(algebra, result);
}

IntegerPolynomial integer_multiple(const FieldPolynomial& a) {
  IntegerPolynomial result;
  fmpq_poly_get_numerator(result, a.parts()[0]);
  return result;
}

FieldRows rows_of(const Algebra& algebra, std::span<const AlgebraTerm> terms) {
  std::size_t count = 0;
  for (const AlgebraTerm& term : terms) count = std::max(count, term.y_exponent + 1);
  std::vector parts(count, std::vector<RationalPolynomial>(algebra.degree()));
  const auto part_of = [&](const AlgebraTerm& term) -> RationalPolynomial& {
    return parts[term.y_exponent][term.monomial.empty() ? 0 : term.monomial[0]];
  };

  // With the common denominator known first, no coefficient is ever rescaled.
  Integer number;
  for (const AlgebraTerm& term : terms) {
    RationalPolynomial& part = part_of(term);
    fmpz_set_mpz(number, term.coefficient.get_den_mpz_t());
    if (!fmpz_is_one(number)) fmpz_lcm(part->den, part->den, number);
    const auto length = static_cast<slong>(term.x_exponent + 1);
    fmpq_poly_fit_length(part, length);
    part->length = std::max(part->length, length);
  }
  for (const AlgebraTerm& term : terms) {
    RationalPolynomial& part = part_of(term);
    fmpz* coefficient = part->coeffs + term.x_exponent;
    fmpz_set_mpz(coefficient, term.coefficient.get_num_mpz_t());
    if (fmpz_is_one(part->den)) continue;
    fmpz_set_mpz(number, term.coefficient.get_den_mpz_t());
    fmpz_divexact(number, part->den, number);
    fmpz_mul(coefficient, coefficient, number);
  }

  FieldRows rows;
  rows.reserve(count);
  for (auto& row : parts) rows.emplace_back(algebra, std::move(row));
  return rows;
}

FieldPolynomial polynomial_in_x(const Algebra& algebra, std::span<const AlgebraTerm> terms) {
  return terms.empty() ? FieldPolynomial(algebra) : std::move(rows_of(algebra, terms)[0]);
}

AlgebraPolynomial joined(std::span<const FieldPolynomial> rows) {
  const Algebra& algebra = rows[0].algebra();
  AlgebraPolynomial result(algebra);
  for (std::uint32_t power = 0; power < algebra.degree(); ++power) {
    Polynomial part(algebra.field());
    for (std::size_t j = 0; j < rows.size(); ++j) {
      const RationalPolynomial& row = rows[j].parts()[power];
      std::vector<mpq_class> coefficients;
      coefficients.reserve(static_cast<std::size_t>(row->length));
      for (slong i = 0; i < row->length; ++i) coefficients.push_back(rational_coefficient(row, i));
      part.set_row(j, std::move(coefficients));
    }
    result.set_part(Monomial(algebra.names(), power), std::move(part));
  }
  return result;
}

FieldPolynomial with_first(const FieldRows& rows, const FieldPolynomial& element) {
  const Algebra& algebra = element.algebra();
  std::vector<AlgebraTerm> terms;
  for (std::size_t j = 0; j < rows.size(); ++j) {
    if (rows[j].is_zero()) continue;
    Coordinates value = value_of(rows[j], element).coefficient(0);
    for (std::uint32_t power = 0; power < value.size(); ++power) {
      if (sgn(value[power]) == 0) continue;
      terms.push_back({std::move(value[power]), Monomial(algebra.names(), power), j, 0});
    }
  }
  return polynomial_in_x(algebra, terms);
}

FieldPolynomial with_second(const FieldRows& rows, const FieldPolynomial& element) {
  if (element.is_zero()) return rows[0];
  FieldPolynomial sum = rows.back();
  for (std::size_t j = rows.size() - 1; j-- > 0;) sum = sum * element + rows[j];
  return sum;
}

}  // namespace truncres::curves
