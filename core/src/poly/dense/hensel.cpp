#include "poly/dense/hensel.hpp"

#include <bit>
#include <utility>

#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/gcd.hpp"
#include "poly/dense/monic_modulus.hpp"
#include "poly/dense/sylvester_system.hpp"
#include "poly/dense/univariate.hpp"

namespace truncres::detail {
namespace {

/// Calls step(known, next) for the precisions that halving the last one gives, rounded up.
void double_precision(Context& context, std::size_t precision,
                      FunctionRef<void(std::size_t, std::size_t)> step) {
  for (std::size_t known = 1, halvings = std::bit_width(precision - 1); halvings-- > 0;) {
    const std::size_t next = ((precision - 1) >> halvings) + 1;
    const Context::Stage stage(context, 1 / static_cast<double>((Word{2} << halvings) - 1));
    step(std::exchange(known, next), next);
  }
}

/// Corrects both factors at once, by one SylvesterSystem of the full size.
Split lift_both(Ring& field, BivariateView p, View factor, View cofactor, std::size_t precision) {
  const std::size_t cofactor_rows = p.rows() + 1 - factor.size();
  Split split{{field, precision, factor.size(), constant_in_x(factor)},
              {field, precision, cofactor_rows, constant_in_x(cofactor)}};
  SylvesterInverse at_zero(field, factor, cofactor, cofactor_rows,
                           extended_gcd(field, factor, cofactor).cofactors);
  double_precision(field.context(), precision, [&](std::size_t known, std::size_t next) {
    const BivariateView f = split.monic.truncated(known);
    const BivariateView g = split.cofactor.truncated(known);
    Bivariate error(field, next - known, p.rows(), p.shifted(known));
    {
      const Bivariate product = multiply(field, f, g, next);
      for_columns(field, error.columns(), error.rows(), [&](std::size_t i) {
        subtract_from(field, error.column(i), product.column(known + i));
      });
    }
    error.trim();
    if (error.empty()) return;
    SylvesterSystem(field, f, g, cofactor_rows, next - known)
        .preimage(at_zero, error, next - known, [&](std::size_t i, View u, View v) {
          split.cofactor.column(known + i).assign(u);
          split.monic.column(known + i).assign(v);
        });
  });
  split.monic.trim();
  split.cofactor.trim();
  return split;
}

/// Corrects F alone, by (P rem F) / (P quo F) modulo F. That depends only on P modulo F^2, so each
/// step has one long division and is otherwise of F's size.
Split lift_factor(Ring& field, BivariateView p, View factor, View cofactor, std::size_t precision) {
  const std::size_t s = factor.size() - 1;
  const Vector unit = divide(field, cofactor, factor).remainder;
  SylvesterInverse at_zero(field, factor, unit, s, extended_gcd(field, factor, unit).cofactors);
  Bivariate monic(field, precision, s + 1, constant_in_x(factor));
  field.context().in_stage(0.7, [&] {
    double_precision(field.context(), precision, [&](std::size_t known, std::size_t next) {
      const BivariateView f = monic.truncated(known);
      const Bivariate rest = remainder(field, p, multiply(field, f, f, next), next);
      const auto [g, error] = divide(field, rest, f, next);
      if (error.empty()) return;
      SylvesterSystem(field, f, g, s, next - known)
          .preimage(at_zero, error.shifted(known), next - known,
                    [&](std::size_t i, View, View v) { monic.column(known + i).assign(v); });
    });
  });
  monic.trim();
  Bivariate quotient = divide(field, p, monic, precision).quotient;
  return {std::move(monic), std::move(quotient)};
}

}  // namespace

Split hensel_split(Ring& field, BivariateView p, View factor, std::size_t precision) {
  const std::size_t s = factor.size() - 1;
  if (s == p.degree()) {
    const Vector lead = row(field, p, s, precision);
    const Vector inverse = invert_series(field, lead, precision);
    return {multiply(field, p, constant_in_y(inverse), precision),
            {field, lead.size(), 1, constant_in_y(lead)}};
  }
  const Vector cofactor = quotient(field, p.column(0), factor);
  return field.context().cutoffs().lone_factor * s <= p.degree() &&
                 divides_by_rows(field, 2 * s, precision / 2)
             ? lift_factor(field, p, factor, cofactor, precision)
             : lift_both(field, p, factor, cofactor, precision);
}

Split split_finite_roots(Ring& field, BivariateView p, std::size_t precision) {
  Vector factor = field.copy(p.column(0).trimmed());
  field.scale(factor, factor, field.reciprocal(factor.back()));
  return hensel_split(field, p, factor, precision);
}

Vector part_on_roots(Ring& field, View a, View divisor) {
  Vector part = field.copy(divisor);
  while (true) {
    const Gcd more =
        extended_gcd(field, part, divide(field, quotient(field, a, part), part).remainder);
    if (more.gcd.size() == 1) return part;
    part = multiply(field, part, more.gcd);
  }
}

}  // namespace truncres::detail
