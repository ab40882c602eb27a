#include "curves/solve/field_division.hpp"

#include <doctest/doctest.h>

#include "systems.hpp"

namespace truncres::curves::field_division_test {
namespace {

/// `c` is an element of the field.
void check_field(const std::string& extension, const std::string& c) {
  const Control control;
  detail::Context context(control);
  const auto read = [&](const std::string& formula) {
    const AlgebraPolynomial p = systems::curve(formula, extension);
    return polynomial_in_x(p.algebra(), p.terms());
  };
  const auto monic = [](const FieldPolynomial& a) { return joined(a * reciprocal(a.leading())); };
  const std::string f = "(x^2+" + c + "*x+7/5)";
  const std::string g = "(x-" + c + ")";
  const std::string h = "(x^3-" + c + "*x-11)";
  CHECK(joined(read(f) * read(h) - read(g)) == systems::curve(f + "*" + h + "-" + g, extension));
  CHECK(joined(value_of(read("x^3+x"), read(c))) == joined(read(c + "^3+" + c)));
  CHECK(joined(composed(read(g + "^2"), 3, -2)) == joined(read("(3-2*x-" + c + ")^2")));

  FieldPolynomial rest = read(f + "*" + g + "*" + h);
  CHECK(monic(take_common_roots(rest, read(f + "^2*(x+1)"), context)) == monic(read(f)));
  CHECK(joined(take_field_roots(rest, context).at(0)) == joined(read(c)));
  CHECK(monic(rest) == monic(read(h)));
  CHECK(take_field_roots(rest, context).empty());

  const FieldPolynomial one = inverse_modulo(read(f), read(h), context) * read(f);
  CHECK(joined(remainder(one, read(h), context)) == joined(read("1")));

  FieldPolynomial product = read("1");
  const FieldPolynomial whole = read("x^4*" + f + "^2*" + g + "^5*" + h);
  const std::vector<SquareFreePart> parts = square_free_split(whole, context);
  for (const SquareFreePart& part : parts) {
    for (std::size_t i = 0; i < part.exponent; ++i) product = product * part.polynomial;
  }
  CHECK(parts.size() == 4);
  CHECK(monic(product) == monic(whole));
}

TEST_CASE("arithmetic in one name agrees with the reader's") {
  check_field("", "(2/3)");
  check_field("2*a^3-a+5", "(a^2-a/2)");
}

}  // namespace
}  // namespace truncres::curves::field_division_test
