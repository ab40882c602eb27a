#include <algorithm>

#include "sample_fields.hpp"

namespace truncres::samples {
namespace {

/// The degree in x or y, whichever is higher, of each factor, in ascending order.
std::vector<std::ptrdiff_t> factor_degrees(const SampleField& field, const std::string& text) {
  const Factors found = factor(field(text));
  CHECK(field.product(found) == field(text));
  std::vector<std::ptrdiff_t> degrees;
  for (const Factor& f : found.list) {
    degrees.insert(degrees.end(), f.exponent,
                   std::max(f.polynomial.degree_x(), f.polynomial.degree_y()));
  }
  std::ranges::sort(degrees);
  return degrees;
}

TEST_CASE("conjugate factors are told apart") {
  using Degrees = std::vector<std::ptrdiff_t>;
  const SampleField gaussian{"0", "a^2 + 1"};
  CHECK(gaussian.written(factor(gaussian("x^2 + y^2"))) == "(y - a*x) (y + a*x)");
  const SampleField with_b{"0", "a^2 + 1", {"b"}};
  CHECK(with_b.written(factor(with_b("(x^2 + y^2)*(y*b + a*x^2)*b"))) ==
        "(b) (y - a*x) (y + a*x) (b*y + a*x^2)");
  CHECK(factor_degrees(gaussian, "x^4 + 1") == Degrees{2, 2});
  CHECK(factor_degrees(gaussian, "x^2 + y^2 + 1") == Degrees{2});
  CHECK(factor_degrees(gaussian, "(x^2 + 1)*(y^2 + 1)*(x + 2*a)^2") == Degrees(6, 1));
  // Several shifts in a row make two of these conjugate.
  CHECK(factor_degrees(gaussian, "x*(x^2 + 1)*(x^2 + 4)*(x^2 + 9)*(x + 4*a)") == Degrees(8, 1));
  CHECK(factor_degrees({"0", "a^4 + 1"}, "x^8 - y^8") == Degrees(8, 1));
  CHECK(factor_degrees({"0", "a^3 - 2"}, "y^3 - 2*x^3") == Degrees{1, 2});
  CHECK(factor_degrees({"0", "a^3 - 2"}, "(y^3 - 2*x^3)*(y^2 - a*x^2)") == Degrees{1, 2, 2});
  CHECK(factor_degrees({"0", "a^4 - 10*a^2 + 1"}, "(x^2 - 2)*(y^2 - 3)*(x^2 - 5*y^2)") ==
        Degrees{1, 1, 1, 1, 2});
  CHECK(factor_degrees({"0", "5*a^2 - 1", {"b"}}, "b^2*x^2 - 5*(y + b)^2") == Degrees{1, 1});
  CHECK(factor_degrees({p127, "a^2 + 1"}, "(x^4 + y^4)*(x^2 + y^2 + a)") == Degrees{1, 1, 1, 1, 2});
}

TEST_CASE("factors that split further modulo every prime stay whole") {
  using Degrees = std::vector<std::ptrdiff_t>;
  const SampleField field{"0", "a^2 - 5"};
  const std::string whole = "((y + a)^4 - 10*(y + a)^2*x^2 + x^4)";
  CHECK(factor_degrees(field, whole) == Degrees{4});
  CHECK(factor_degrees(field, whole + "*(y^2 + a*x^3 + 1)") == Degrees{3, 4});
}

TEST_CASE("a factor that splits on the lines that are tried stays whole") {
  using Degrees = std::vector<std::ptrdiff_t>;
  const SampleField field{"0", "a^3 - 2"};
  for (const std::string lines : {"(x - 2)", "(x - 2)*(x - 5)*(x - 11)"}) {
    CHECK(factor_degrees(field, "(y^4 - a^2 + " + lines + "*y)*(y^5 + a*x)*(y^6 - x)") ==
          Degrees{4, 5, 6});
    std::string steep = "(y^4*" + lines + " + a*y + 1)";
    steep += "*(y^5 + a*" + lines + ")";
    CHECK(factor_degrees(field, steep) == Degrees{4, 5});
  }
}

TEST_CASE("factors of one shape, with long numbers, are matched") {
  std::mt19937 random(1);
  for (const SampleField& field : {SampleField{"0", "a^2 - 2"}, {"0", "a^5 - a - 1"}}) {
    std::string product = "(x + a)*(a*y + 3)";
    for (int i = 0; i < 4; ++i) {
      product += "*((a + 7^" + std::to_string(20 * i) + ")*y^3 + x*(1 + y*" +
                 field.curve(random, 1) + "))";
    }
    CHECK(factor_degrees(field, product) == std::vector<std::ptrdiff_t>{1, 1, 3, 3, 3, 3});
  }
}

}  // namespace
}  // namespace truncres::samples
