#include "curves/roots/rational_roots.hpp"

#include <flint/fmpz_poly_factor.h>

#include <algorithm>

#include "sample_polynomials.hpp"

namespace truncres::curves {
namespace {

/// The roots of the linear factors that FLINT finds, ascending.
std::vector<Rational> roots_by_factoring(const IntegerPolynomial& f) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  fmpz_poly_factor(factors, f);
  std::vector<Rational> roots;
  for (const fmpz_poly_struct& factor : std::span(factors->p, factors->num)) {
    if (factor.length != 2) continue;
    fmpq_set_fmpz_frac(roots.emplace_back(), factor.coeffs, factor.coeffs + 1);
    fmpq_neg(roots.back(), roots.back());
  }
  fmpz_poly_factor_clear(factors);
  std::ranges::sort(roots, [](auto& a, auto& b) { return fmpq_cmp(a, b) < 0; });
  return roots;
}

void check_rational_roots(const Zx& a) {
  const Control control;
  detail::Context context(control);
  CHECK(std::ranges::equal(rational_roots(a.f, context), roots_by_factoring(a.f),
                           [](auto& x, auto& y) { return fmpq_equal(x, y) != 0; }));
}

TEST_CASE("the rational roots are those of the linear factors") {
  for (unsigned seed = 0; seed < 8 * polynomial_kinds; ++seed) {
    CAPTURE(seed);
    std::mt19937 random(seed);
    const Zx lines =
        Zx::product(seed % 5, [&](slong) { return Zx::random(random, 1, seed * seed / 16); });
    check_rational_roots((polynomial_of_kind(seed, random) * lines).square_free());
  }
}

TEST_CASE("small primes cannot hide a rational root, or fake one") {
  const Zx x = Zx::term(1);
  const Zx factorial = Zx::product(300, [](slong i) { return Zx(i); });
  check_rational_roots(7);
  check_rational_roots(x);
  check_rational_roots((x * x - 2) * (x * x - 17) * (x * x - 34));  // a root modulo every number
  check_rational_roots((x - 1) * (x - 1 - factorial));
  check_rational_roots((factorial * x - 1) * (x + factorial));
  check_rational_roots(x * x - 1 - factorial);
  check_rational_roots(Zx::product(120, [&](slong i) { return x - i + 60; }));
}

TEST_CASE("a long polynomial that needs a large prime") {
  const Control control;
  detail::Context context(control);
  const Zx x = Zx::term(1);
  const Zx far = Zx::product(2100, [](slong i) { return Zx(i); });
  const std::vector<Rational> roots =
      rational_roots(((Zx::term(2100) + 3) * (x - 1) * (x - 1 - far)).f, context);
  REQUIRE(roots.size() == 2);
  CHECK(fmpq_is_one(roots[0]) != 0);
}

}  // namespace
}  // namespace truncres::curves
