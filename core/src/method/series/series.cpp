#include "method/series/series.hpp"

#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

Vector multiplied_out(const Ring& field, const Factored& factored, std::size_t k) {
  Vector series = field.zeros(k);
  series.from(factored.valuation).assign(factored.unit);
  return series;
}

}  // namespace

Vector resultant_series(Ring& field, const Operand& p, const Operand& q, View at, std::size_t k) {
  const Factored result =
      local_resultant(field, expand(field, p, at, k), expand(field, q, at, k), Goal::series(k));
  return multiplied_out(field, result, k);
}

Vector discriminant_series(Ring& field, const Operand& operand, View at, std::size_t k) {
  Bivariate p = expand(field, operand, at, k);
  const std::size_t m = p.degree();
  if (row(field, p, m, k).is_zero()) {
    // The discriminant is a polynomial in P's coefficients, so any P equal modulo x^k will do.
    p = Bivariate(field, k + 1, m + 1, p);
    p.column(k)[m].assign(field.scalar(1));
  }
  const Vector lead = row(field, p, m, k + 1);
  std::size_t order = 0;
  while (lead[order].is_zero()) ++order;
  field.require_unit(lead[order]);  // Even a zero result rests on it.

  const Bivariate p_y = derivative_in_y(field, p);
  Factored result = local_resultant(field, p, p_y, Goal::series(k + order));
  result.valuation -= order;
  if (result.known()) {
    const std::size_t terms = result.unit.size();
    result.unit =
        multiply_series(field, result.unit, invert_series(field, lead.from(order), terms), terms);
    if (m * (m - 1) / 2 % 2 != 0) field.negate(result.unit, result.unit);
  }
  return multiplied_out(field, result, k);
}

Factored first_term(Ring& field, const Operands& operands, std::size_t k) {
  for (std::size_t precision = first_precision;; precision *= 2) {
    precision = std::min(precision, k);
    const Context::Stage stage(field.context(),
                               static_cast<double>(precision) / static_cast<double>(k));
    const Bivariate p = expand(field, operands.p, operands.at, precision);
    const Bivariate q = expand(field, operands.q, operands.at, precision);
    Factored result = local_resultant(field, p, q, {k, precision, true});
    if (result.known() || result.valuation >= k) return result;
    assert(precision < k);
  }
}

}  // namespace truncres::detail
