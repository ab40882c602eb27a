#include "poly/dense/common_factor.hpp"

#include <algorithm>
#include <utility>

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/row_division.hpp"
#include "poly/dense/taylor_shift.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// A small characteristic has too few integers, but its extensions have other elements.
Vector centre_in(const Ring& field, Word centre) {
  return field.scalar(Word{2} * 3 * 5 * 7).is_zero() ? field.sample(centre) : field.scalar(centre);
}

/// `gcd` is that of P(0, y) and Q(0, y), of positive degree.
std::optional<CommonFactor> lift_gcd(Ring& field, BivariateView p, BivariateView q, View gcd,
                                     Word centre, Word weight) {
  // The weight keeps a repeated factor of one operand out of the cofactor.
  Bivariate sum(field, std::max(p.columns(), q.columns()), std::max(p.rows(), q.rows()), p);
  const Vector scale = field.scalar(weight);
  for_columns(field, q.columns(), q.rows(), [&](std::size_t i) {
    field.add_scaled(sum.column(i).first(q.rows()), q.column(i), scale);
  });
  const BivariateView w = sum.narrowed();
  if (w.empty() || w.column(0).back().is_zero()) return {};
  field.require_unit(w.column(0).back());  // for l to be zero in no field of a product
  if (extended_gcd(field, gcd, quotient(field, w.column(0), gcd)).gcd.size() > 1) return {};

  // Both identities hold modulo x^precision, and so exactly if their sides have lower degrees.
  Vector lead = row(field, w, w.degree(), w.columns());
  lead.trim();
  const std::size_t precision = lead.size() + w.columns() - 1;
  Split split = hensel_split(field, w, gcd, precision);
  Bivariate g = multiply(field, split.monic, constant_in_y(lead), precision);
  split.cofactor.trim();
  if (g.columns() + split.cofactor.columns() - 1 > precision) return {};
  BivariateDivision division = divide(field, q, split.monic, precision);
  if (!division.remainder.empty() || g.columns() + division.quotient.columns() - 1 > precision) {
    return {};
  }
  return CommonFactor{centre,
                      weight,
                      {field, g.columns(), gcd.size(), g},
                      std::move(split.cofactor),
                      std::move(division.quotient)};
}

}  // namespace

std::optional<std::size_t> CommonFactor::passes_through(Ring& field, View x, View y) const {
  const Rows rows = to_rows(field, g, g.columns());
  Vector offset = field.copy(x);
  field.subtract(offset, offset, centre_in(field, centre));
  const Bivariate moved = expand(field, {{rows.begin(), rows.end()}, {}}, offset, g.columns());
  const View line = moved.column(moved.valuation()).trimmed();
  field.require_unit(line.back());  // for the valuation to be that in each field of a product
  if (!TaylorShift(field, y, 1)(line).is_zero()) return {};
  return moved.valuation();
}

std::optional<CommonFactor> find_common_factor(Ring& field, const Operand& p, const Operand& q) {
  const Context::Stage silence(field.context(), 0);
  for (Word line = CommonFactor::first_centre; line <= CommonFactor::last_centre; ++line) {
    const Vector centre = centre_in(field, line);
    const Bivariate p_line = expand(field, p, centre, 1);
    const Bivariate q_line = expand(field, q, centre, 1);
    if (p_line.empty() || q_line.empty()) continue;
    const Vector gcd = extended_gcd(field, p_line.column(0), q_line.column(0)).gcd;
    if (gcd.size() == 1) {
      if (p_line.column(0).back().is_zero() && q_line.column(0).back().is_zero()) continue;
      return {};
    }
    if (auto found = lift_gcd(field, expand(field, p, centre, p.columns()),
                              expand(field, q, centre, q.columns()), gcd, line,
                              line + 1 - CommonFactor::first_centre)) {
      return found;
    }
  }
  return {};
}

}  // namespace truncres::detail
