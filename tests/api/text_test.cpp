#include "text_cases.hpp"

namespace truncres::api::test {
namespace {

TEST_CASE("every system's way to print one polynomial reads the same") {
  for (const std::string_view text : {
           "-3*x**12*y/2 + y**3 + 5",
           "Poly(-3/2*x**12*y + y**3 + 5, x, y, domain='QQ')",
           "Eq(y**3 + 5, Rational(3, 2)*x**12*y)",
           "-(3/2)*x^12*y+y^3+5;",
           "5 - (3 x^12 y)/2 + y^3",
           "5 + Power[y, 3] == 1.5 x^12 y",
           "y^3 - 15*^-1 x^12 y + 5.",
           "-3//2*x^12*y + y^3 + 5",
           "pow(y,3) - 1.50 E0*pow(x,12)*y + .5e1",
           "y^3 - 3/2x^12y + 0x5",
           "yyy - 3/2 x^6yx^6 + 5",
           R"(- \frac{3 x^{12} y}{2} + y^{3} + 5)",
           R"($-\tfrac32\,{x}^{12} \cdot y + \left( y \right)^3 + 5$)",
           "\\[ y^3 + 5 &= \\\\\n & \\dfrac{3}2 \\times \\mathit{x}^{12} y \\]",
           "y³ − 3⁄2·x¹²×y + 5",
           "𝑦³\u00A0– 1.5\u2009𝑥¹²𝑦 ＋ ５\u200B",
           "y^3 -\r\n\t3/2*x^1\\\r\n    2*y + \\\n 5",
           "[y^3 + {5 - 3/2 x^(3*4) y}]",
       }) {
    CAPTURE(text);
    CHECK(reading_of(with_text(text)) == "y^3 - 3/2*x^12*y + 5");
  }
}

TEST_CASE("operators bind as in mathematics") {
  check_readings({
      {"-x^2", "-x^2"},
      {"-2^2", "-4"},
      {"x^2^3", "x^8"},
      {"x**2 **3 - x^2*^1 + x^0 * y^1+1", "y - x^20 + x^8 + 1"},
      {"(x^2)^3", "x^6"},
      {"(((x + 1)^2)^1)^2 - ((x + 1)^0)^5", "x^4 + 4*x^3 + 6*x^2 + 4*x"},
      {"2^-1x", "1/2*x"},
      {"2^-1^2", "1/2"},
      {"x^1/2", "1/2*x"},
      {"1/2x", "1/2*x"},
      {"12/2/3", "2"},
      {"6/-2*x", "-3*x"},
      {"1 - 2 - 3", "-4"},
      {"x - -y + +-1", "y + x - 1"},
      {"xy^2", "x*y^2"},
      {"x^2(y + 1)", "x^2*y + x^2"},
      {"2 x \n y + (x\ny)\n(3):", "5*x*y"},
      {"x(y + 1)", "x*y + x"},
      {"y = x - 1", "y - x + 1"},
      {R"(2\frac{x}{3})", "2/3*x"},
      {R"(x^2\frac{1}{3})", "1/3*x^2"},
      {"x / (y - y + 2)", "1/2*x"},
      {"0^0 + (x - x)^0 + (x - x)^3", "2"},
      {"x^2.0 + 010", "x^2 + 10"},
  });
}

TEST_CASE("numbers are exact") {
  check_readings({
      {"0.1", "1/10"},
      {"9007199254740993.0", "9007199254740993"},
      {"18446744073709551615 + 18446744073709551616x",
       "18446744073709551616*x + 18446744073709551615"},
      {"1e30", "1000000000000000000000000000000"},
      {"12.50E-3", "1/80"},
  });
}

TEST_CASE("coefficients lie in the field, and exponents do not") {
  check_readings({
      {"x^(3 + 6) + pow(y, 14/2) - 1", "y^7 + x^9 + 6", modulo_7},
      {"7y^2 + y/2 + 1.0", "4*y + 1", modulo_7},
      {"Mod(10, 7)*y + Mod(x, 7)", "3*y + x", modulo_7},
      {"Poly(y - 1, y, modulus=7)", "y + 6", modulo_7},
      {"Poly(y - 1, y, domain='GF(7)')", "y + 6", modulo_7},
      {"(x + y)^823543", "y^823543 + x^823543", modulo_7},
  });
  check_refusals({
      {"y/14", "denominator", modulo_7},
      {"0.2y", "denominator", R"("characteristic": 5)"},
      {"Mod(2, 5)", "modulus 5", modulo_7},
      {"Mod(2, 7)", "modulus 7"},
      {"Poly(y - 1, y, modulus=5)", "modulus 5", modulo_7},
      {"x^Mod(9, 7)", "exponent", modulo_7},
  });
}

TEST_CASE("names are declared or inferred") {
  check_readings({
      {"Y^2 - XY", "Y^2 - X*Y"},
      {"Y^2 - X", "Y^2 - X", R"("eliminate": "y", "variable": "x")"},
      {"y - Y", "y - Y"},
      {"xy - 1", "x*y - 1"},
      {"xy^2 - 1", "y^2*x - 1", R"("eliminate": "x")"},
      {"ty^2 + t", "t*y^2 + t"},
      {"y - x2", "y - x2"},
      {"y - y1", "y - y1"},
      {"x1 - x12", "x1 - x12", R"("eliminate": "x1")"},
      {"s - eps", "s - eps", R"("eliminate": "s")"},
      {"2eps y + eps(y + 1)", "3*eps*y + eps"},
      {"t theta^2", "theta^2*t", R"("eliminate": "t")"},
      {"v1v12^2 + 9v1", "v12^2*v1 + 9*v1", R"("eliminate": "v1", "variable": "v12")"},
      {"x_{1}x_2^2 + x₁", "x_1*x_2^2 + x_1", R"("eliminate": "x₂")"},
      {"x_1y + x_1", "x_1*y + x_1"},
      {R"(2\lambda y - \lambda^2)", "2*lambda*y - lambda^2", R"("variable": "\\lambda")"},
      {R"(\[Mu] y)", "Mu*y"},
      {"αβ² + α", "α*β^2 + α", R"("eliminate": "β")"},
      {"$.1*$.2^2", "$.1*$.2^2", R"("eliminate": "$.2")"},
      {"x[1]*x[2]", "x[1]*x[2]", R"("eliminate": "x[2]")"},
      {"x(1)*x(2)", "x(1)*x(2)", R"-("eliminate": "x(2)", "variable": "x(1)")-"},
      {"2e y + e^2", "2*e*y + e^2"},
  });
}

TEST_CASE("Singular's short form is read on request") {
  check_readings({
      {"x2y3-2/3xy+y10", "y^10 + x^2*y^3 - 2/3*x*y", singular},
      {"(y2+x)^2 - x^2", "y^4 + 2*x*y^2", singular},
      {"2e3y+0e2", "2*e^3*y", singular},
      {"eps2y", "eps^2*y", R"("syntax": "singular", "variable": "eps")"},
  });
  check_refusals({
      {"y2 + y", "singular"},
      {"x2y3 + y", "singular"},
      {"x2y^3", "add brackets", singular},
      {"x^2^3", "add brackets", singular},
      {"x2yz", "unknown name", singular},
  });
}

TEST_CASE("what could mean two things is refused") {
  check_refusals({
      {"1 000 y", "two numbers"},
      {"x^2 3", "two numbers"},
      {"1.2.3", "two numbers"},
      {"12\n34", "two numbers"},
      {"1\u200B2", "two numbers"},
      {R"(2\frac{1}{2})", "two numbers"},
      {R"(\frac123)", "two numbers"},
      {"(x + y)2", "could be an exponent"},
      {"y 2", "could be an exponent"},
      {" 2\ny  - 1", "could be the exponents"},
      {"x^{2}^{3}", "add brackets"},
      {"y^2 - x\ny + 1", "second polynomial"},
      {"y - x && y + x", "unexpected '&'"},
      {"y ~ x", "unexpected '~'"},
      {"y - 1_000", "'_000'"},
      {"t = y - x", "assignment"},
      {"1,5 y", "with a point"},
      {"y + e + 2e+1", "could be one number"},
      {"y + 2e3", "could be one number", R"("variable": "e")"},
      {"0x1 + y", "could be one number", R"("variable": "x1")"},
      {"y - a*x", "'a'"},
      {"y - ax^2", "'ax'"},
      {"y - ty", "'ty'"},
      {"y - x_1y", "'x_1y'"},
      {"y + x + X", "'X'"},
      {"xxx", "'xxx'", R"("eliminate": "x", "variable": "xx")"},
      {"y(2)", "'y(2)'"},
      {"y - exp(2)", "no functions"},
      {"y - sin y", "no functions"},
      {"y - erf(y)", "'erf'"},
      {"y + nan", "special values"},
      {"y + 1 mod 7", "characteristic"},
      {"y + x + O(x^3)", "\"k\""},
      {"y \times y", "two backslashes"},
      {"Poly(y, y, domain='ZZ') + Poly(y, y, domain='ZZ')", "'Poly'"},
  });
}

TEST_CASE("what is no polynomial is refused, with the cause") {
  check_refusals({
      {" ", "empty"},
      {"y +", "the end of the text"},
      {"y * * 2", "found '*'"},
      {"y··2", "found '*'"},
      {"(y", "never closed"},
      {"y)", "closes no bracket"},
      {"(y]", "expected ')'"},
      {"pow(y)", "second argument"},
      {"pow(y, 2, 3)", "unexpected ','"},
      {"y = x = 1", "once"},
      {"(y = x)", "once"},
      {"Eq(y, x) + 1", "the end"},
      {"y; x", "the end"},
      {"y/(x - x)", "zero"},
      {"0^-1", "zero"},
      {"x^(1/2)", "whole number"},
      {"2^x", "exponent"},
      {R"(\sin{y})", "'\\sin'"},
      {"\frac{y}{2}", "twice"},
      {"y := 2", "assignment"},
      {"y + ... + 1", "every term"},
      {"y ± 1", "U+00B1"},
      {"y_", "subscript"},
  });
}

TEST_CASE("a refusal gives the line and column in the text as it was sent") {
  const Problem problem = refusal(with_text("y² \\cdot x\r\n− 𝑥³ × ?"));
  REQUIRE(problem.position().has_value());
  CHECK(problem.position()->line == 2);
  CHECK(problem.position()->column == 8);
  CHECK(std::string(problem.what()) == "P: line 2, column 8: unexpected '?'");
  CHECK(refusal(with_text("y + (x * (1 + 2)")).position()->column == 5);
  CHECK(refusal(with_text("y + 1/0 + x")).position()->column == 6);
}

}  // namespace
}  // namespace truncres::api::test
