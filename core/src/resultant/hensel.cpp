#include "resultant/hensel.hpp"

#include <bit>

#include "arithmetic/bivariate_product.hpp"
#include "arithmetic/gcd.hpp"
#include "arithmetic/univariate.hpp"
#include "resultant/sylvester_system.hpp"

namespace truncres::detail {

Split hensel_split(Ring& field, BivariateView p, View factor, std::size_t precision) {
  const Vector cofactor = quotient(field, p.row(0), factor);
  const std::size_t cofactor_columns = p.columns() + 1 - factor.size();
  if (cofactor_columns == 1) {
    const Vector lead = column(field, p, p.degree(), precision);
    const Vector inverse = invert_series(field, lead, precision);
    return {multiply(field, p, {inverse, precision, 1, 1}, precision),
            {field, lead.size(), 1, {lead, lead.size(), 1, 1}}};
  }

  Split split{{field, precision, factor.size(), constant_in_x(factor)},
              {field, precision, cofactor_columns, constant_in_x(cofactor)}};
  SylvesterInverse at_zero(field, factor, cofactor, cofactor_columns,
                           extended_gcd(field, factor, cofactor).cofactors);
  // The precisions are those that halving the last one gives, rounded up.
  for (std::size_t known = 1, halvings = std::bit_width(precision - 1); halvings-- > 0;) {
    const std::size_t next = ((precision - 1) >> halvings) + 1;
    const Job::Stage stage(field.job(), 1 / static_cast<double>((Word{2} << halvings) - 1));
    const BivariateView f = split.monic.truncated(known);
    const BivariateView g = split.cofactor.truncated(known);
    Bivariate error(field, next - known, p.columns(), p.shifted(known));
    {
      const Bivariate product = multiply(field, f, g, next);
      for_rows(field, error.rows(), error.columns(),
               [&](std::size_t i) { subtract_from(field, error.row(i), product.row(known + i)); });
    }
    error.trim();
    if (!error.empty()) {
      SylvesterSystem(field, f, g, cofactor_columns, next - known)
          .solve(at_zero, error, next - known, [&](std::size_t i, View u, View v) {
            split.cofactor.row(known + i).assign(u);
            split.monic.row(known + i).assign(v);
          });
    }
    known = next;
  }
  split.monic.trim();
  split.cofactor.trim();
  return split;
}

Split split_finite_roots(Ring& field, BivariateView p, std::size_t precision) {
  const Vector factor = field.copy(p.row(0).trimmed());
  field.scale(factor, factor, field.reciprocal(factor.back()));
  return hensel_split(field, p, factor, precision);
}

Vector saturate(Ring& field, View a, View divisor) {
  Vector part = field.copy(divisor);
  while (true) {
    const Gcd more =
        extended_gcd(field, part, divide(field, quotient(field, a, part), part).remainder);
    if (more.gcd.size() == 1) return part;
    part = multiply(field, part, more.gcd);
  }
}

}  // namespace truncres::detail
