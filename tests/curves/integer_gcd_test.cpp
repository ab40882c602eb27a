#include "curves/solve/integer_gcd.hpp"

#include <doctest/doctest.h>

#include "curves/solve/field_polynomial.hpp"
#include "kernel/primes.hpp"
#include "systems.hpp"

namespace truncres::curves::integer_gcd_test {
namespace {

IntegerPolynomial integral(const std::string& formula) {
  const AlgebraPolynomial p = systems::curve(formula);
  return integer_multiple(polynomial_in_x(p.algebra(), p.terms()));
}

bool are_proportional(IntegerPolynomial a, IntegerPolynomial b) {
  for (IntegerPolynomial* side : {&a, &b}) fmpz_poly_primitive_part(*side, *side);
  return fmpz_poly_equal(a, b) != 0;
}

void check_gcd(const std::string& first, const std::string& second) {
  INFO(first, " and ", second);
  const Control control;
  detail::Context context(control);
  const IntegerPolynomial a = integral(first);
  const IntegerPolynomial b = integral(second);
  const IntegerCofactors found = integer_cofactors(a, b, context);
  IntegerPolynomial expected;
  fmpz_poly_gcd(expected, a, b);
  CHECK(are_proportional(found.gcd, expected));
  fmpz_poly_mul(expected, found.gcd, found.a);
  CHECK(fmpz_poly_equal(expected, a));
  fmpz_poly_mul(expected, found.gcd, found.b);
  CHECK(fmpz_poly_equal(expected, b));
}

TEST_CASE("gcds agree with FLINT's") {
  for (unsigned seed = 0; seed < systems::seeds(100); ++seed) {
    systems::Drawer draw(seed, false);
    const auto factor = [&] {
      std::string sum = "(0";
      for (int i = draw.between(-1, 6); i >= 0; --i) {
        const int base = draw.between(-9, 9);
        sum += "+(" + std::to_string(base) + ")^" + std::to_string(1 + seed % 50) + "*x^" +
               std::to_string(i);
      }
      return sum + ")";
    };
    const std::string shared = "(x^7+" + factor() + ")*";
    const std::string first = shared + "(10+" + factor() + "*x)";
    check_gcd(first, shared + factor());
  }
}

TEST_CASE("so do those of a degree that takes the half-gcd") {
  check_gcd("(x^4100+3*x^7-2)*(5*x^3+x+7)", "(x^4000-x^11+4)*(5*x^3+x+7)");
}

TEST_CASE("unlucky primes cost only time") {
  auto primes = detail::TransformPrimes::for_rationals();
  const std::string first = std::to_string(primes.next());
  const std::string second = std::to_string(primes.next());
  const auto check_with = [](const std::string& unlucky) {
    check_gcd("x", "x+" + unlucky);
    check_gcd("x*(x^2+3^99)", "(x+" + unlucky + ")*(x^2+3^99)");
    check_gcd("(" + unlucky + "*x+1)*(x+2)", "(" + unlucky + "*x+1)*(x+3)");
    check_gcd("(x+1+" + unlucky + ")*(x+2)", "(x+1+" + unlucky + ")*(x+3)");
  };
  check_with(first);
  check_with(second);
  check_with(first + "*" + second);
}

TEST_CASE("factors are sorted by exponent") {
  const Control control;
  detail::Context context(control);
  using Parts = std::vector<std::string>;
  for (const Parts& parts : {Parts{"3*x^2-5"}, Parts{"1", "x^2+7^40"}, Parts{"x^5+x+3", "2*x-1"},
                             Parts{"x^9-2", "x+1", "x-1"}, Parts{"x", "1", "1", "5*x^2+1"}}) {
    std::string product = "6";
    for (std::size_t i = 0; i < parts.size(); ++i) {
      product += "*(" + parts[i] + ")^" + std::to_string(i + 1);
    }
    const std::vector<IntegerPolynomial> found = factors_by_exponent(integral(product), context);
    REQUIRE(found.size() == parts.size());
    for (std::size_t i = 0; i < parts.size(); ++i) {
      CHECK(are_proportional(found[i], integral(parts[i])));
    }
  }
}

}  // namespace
}  // namespace truncres::curves::integer_gcd_test
