#include <iostream>
#include <truncres/algebra_operations.hpp>
#include <truncres/operations.hpp>
#include <truncres/solve.hpp>

#include "text_plugin.hpp"

int main() {
  const truncres::Field rationals(0);
  const truncres::Polynomial p(rationals, {{1, 0, 2}, {-1, 3, 0}});            // y^2 - x^3
  const truncres::Polynomial q(rationals, {{1, 0, 2}, {1, 1, 1}, {1, 2, 0}});  // y^2 + xy + x^2
  const truncres::Series series = truncres::resultant(p, q, {.k = 7});
  for (const mpq_class& coefficient : series.coefficients) std::cout << coefficient << '\n';

  // An extension is tested by NTL, so this links only if that is passed on.
  const auto field = truncres::Algebra::extension(rationals, {-2, 0, 1});       // a^2 - 2
  const truncres::AlgebraPolynomial minus(field, {{1, {0}, 0, 1}, {-1, {1}}});  // y - a
  const truncres::AlgebraPolynomial plus(field, {{1, {0}, 0, 1}, {1, {1}}});    // y + a
  const truncres::AlgebraSeries difference = truncres::resultant(plus, minus);  // -2a
  for (const auto& term : difference.terms) std::cout << term.coefficient << '\n';

  // This links only if FLINT and Arb are passed on.
  if (truncres::solve(p, q).points.size() != 3) std::cout << "wrong solutions\n";

  const std::string text = cusp_resultant();
  if (text != "x^4 + x^5 + x^6 + O(x^7)") std::cout << "wrong as text: " << text << '\n';
}
