#include "method/series/pseudo_inverse.hpp"

#include "method/series/adic_gcd.hpp"
#include "method/series/series.hpp"
#include "poly/dense/bivariate_product.hpp"
#include "poly/dense/hensel.hpp"
#include "poly/dense/monic_modulus.hpp"

namespace truncres::detail {
namespace {

/// x^t/Q modulo C and x^(t+1), which is V/W where V Q = x^t W. Q is read modulo x^(2t+1).
Bivariate exact_cofactor(Ring& field, BivariateView c, BivariateView q, const AdicGcd& found) {
  const std::size_t t = found.t;
  const Bivariate vq =
      remainder(field, multiply(field, found.cofactor, q, 2 * t + 1), c, 2 * t + 1);
  const BivariateView w = vq.shifted(t);
  SylvesterInverse at_zero(field, c.column(0), w.column(0), c.degree(),
                           {field.zeros(0), field.scalar(1)});
  Bivariate result(field, t + 1, c.degree());
  SylvesterSystem(field, c, w, c.degree(), t + 1)
      .preimage(at_zero, found.cofactor, t + 1,
                [&](std::size_t i, View, View v) { result.column(i).assign(v); });
  return result;
}

/// P and Q have no factor x, and P(0, y) has roots.
std::optional<Cofactors> without_content(Ring& field, BivariateView p, BivariateView q,
                                         std::size_t k, std::size_t degree_bound) {
  const Context::Stage silence(field.context(), 0);  // How far the search will go is unknown.
  AdicGcd found;
  for (std::size_t precision = first_precision; found.coefficient.empty(); precision *= 2) {
    precision = std::min(precision, k);
    const Bivariate c = split_finite_roots(field, p, precision).monic;
    found =
        adic_gcd(field, c, remainder(field, q, c, precision), {precision, degree_bound + 1, true});
    if (found.coefficient.empty() && (precision == k || found.valuation > degree_bound)) return {};
  }

  // With P = C G and v Q = x^t + h C, the cofactors are -h and G v, up to the constant G(0, y).
  const std::size_t terms = found.t + 1;
  const Split split = split_finite_roots(field, p, 2 * found.t + 1);
  Bivariate v = exact_cofactor(field, split.monic, q, found);
  field.scale(v.elements(), v.elements(), field.reciprocal(split.cofactor.column(0)[0]));
  const Bivariate h = MonicModulus(field, split.monic, split.monic.degree() + q.degree(), terms)
                          .divide(multiply(field, v, q, terms), terms)
                          .quotient;
  Cofactors result{found.t,
                   {field, terms, q.degree(), h},
                   {field, terms, p.degree(), multiply(field, v, split.cofactor, terms)},
                   {found.t, found.valuation, split.monic.degree()}};
  field.negate(result.u.elements(), result.u.elements());
  return result;
}

/// P has no higher a power of x as a factor than Q, or else degree 0. Q has positive degree.
std::optional<Cofactors> in_order(Ring& field, BivariateView p, BivariateView q, std::size_t k,
                                  std::size_t degree_bound) {
  const std::size_t a = p.valuation();
  if (p.empty() || a >= k) return {};
  if (p.column(a).trimmed().size() == 1) {
    const Vector inverse = field.reciprocal(p.column(a)[0]);
    return Cofactors{a,
                     {field, a + 1, q.degree(), constant_in_x(inverse)},
                     {field, a + 1, p.degree(), {}},
                     {.p_order = a}};
  }
  const std::size_t b = q.valuation();
  if (q.empty() || b >= k) return {};
  std::optional<Cofactors> result =
      without_content(field, p.shifted(a), q.shifted(b), k - b, degree_bound);
  if (!result) return {};
  result->t += b;
  result->u = {field, result->t + 1, q.degree(), result->u, b - a};
  result->v = {field, result->t + 1, p.degree(), result->v};
  result->branches.p_order = a;
  result->branches.q_order = b;
  return result;
}

}  // namespace

std::optional<Cofactors> find_cofactors(Ring& field, const Operands& operands, std::size_t k,
                                        std::size_t degree_bound) {
  if (operands.p.degree() == 0 && operands.q.degree() == 0) return {};
  const Bivariate p = expand(field, operands.p, operands.at, 2 * k);
  const Bivariate q = expand(field, operands.q, operands.at, 2 * k);
  const bool q_is_lower = p.empty() || (!q.empty() && q.valuation() < p.valuation());
  if (p.degree() == 0 || (q.degree() > 0 && !q_is_lower)) {
    return in_order(field, p, q, k, degree_bound);
  }
  std::optional<Cofactors> result = in_order(field, q, p, k, degree_bound);
  if (result) {
    std::swap(result->u, result->v);
    result->branches.exchanged = true;
  }
  return result;
}

}  // namespace truncres::detail
