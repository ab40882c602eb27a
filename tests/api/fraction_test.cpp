#include <random>
#include <string>
#include <truncres/factor.hpp>
#include <truncres/text.hpp>

#include "text_cases.hpp"

namespace truncres::api::test {
namespace {

constexpr std::string_view with_a = R"("parameters": ["a"])";

TEST_CASE("text with denominators is its numerator in lowest terms") {
  check_readings({
      {"y - 1/x", "x*y - 1"},
      {"x/2 - 1/(2*y)", "1/2*x*y - 1/2"},
      {"y + x^-1 + x^(-2)", "x^2*y + x + 1"},
      {"y - 1/(1 - x)", "x*y - y + 1"},
      {"y - (x^2 - 1)/(x + 1)^2", "x*y + y - x + 1"},
      {"1/(1 + 1/(1 + 1/y))", "y + 1"},
      {"(x/y)^-2 - 1", "y^2 - x^2"},
      {"(1/x)^0*y", "y"},
      {"y/x - y/x", "0"},
      {R"(\frac{1}{x} y + \frac{x}{y + 1})", "y^2 + y + x^2"},
      {"y + x⁻¹", "x*y + 1"},
      {"1 + y//x", "y + x"},
      {"y - x//cusp", "y - x", R"("eliminate": "y")"},
      {"y - 1/2x", "y - 1/2*x"},
      {"1/x*y + 1", "y + x"},
      {"y - x/a", "a*y - x", with_a},
      {"y - 1/(3*x + 1)", "x*y + 5*y + 2", modulo_7},
      {"y - 1/(a*x + 1)", "x*y + 1/2*a*y - 1/2*a", R"("extension": "a^2 - 2")"},
      {"1/a y", "1/2*a*y", R"("extension": "a^2 - 2")"},
  });
  CHECK(read(with_text("y - 2/(4*x^3 + 6)")).warnings.at(0) ==
        "P: it was multiplied by its denominator, 2*x^3 + 3");
  CHECK(read(with_text("x*y/x")).warnings.at(0) == "P: its divisors were cancelled");
}

TEST_CASE("a divisor must be plain to see, and not zero") {
  check_refusals({
      {"1/xy", "could be part of the divisor"},
      {"1/x y", "could be part of the divisor"},
      {"1/-x^2(y + 1)", "could be part of the divisor"},
      {"y/(x + 1)(x + 2)", "could be part of the divisor"},
      {"y/(x - x)", "zero"},
      {"y/(1/x - 1/x)", "zero"},
      {"y/(7*x)", "characteristic", modulo_7},
      {"x^(1/y)", "exponent"},
      {"sqrt(1/x)", "root"},
      {"dx/dt = y", "differential equation", R"("eliminate": "y")"},
      {R"(\frac{du}{dt} = y)", "differential equation", R"("eliminate": "y")"},
  });
  check_refusal(refusal(R"({"P": "y/x", "modulus": 6})"), problems::invalid_text, "constant");
  check_refusal(refusal(R"({"P": "y^-1", "modulus": 6})"), problems::invalid_text,
                "negative exponent");
  check_refusal(refusal(R"({"P": {"dense": [["1/a"]]}, "parameters": "a", "characteristic": 0})"),
                problems::invalid_text, "constant");
  for (const char* text :
       {"y + 1/(x + y + 1)^100000", "y/x^2000000/x^2000000", "(x + y)^-99999 + 1"}) {
    check_refusal(refusal(with_text(text)), problems::limit_exceeded, "over the limit");
  }
}

/// A random formula in x and y, with its value and its derivative by x at one point.
struct RandomFormula {
  std::string text;
  mpq_class value;
  mpq_class slope;
};

RandomFormula random_formula(std::mt19937& random, const Point& point, int depth) {
  const auto choice = depth == 0 ? random() % 3 : 3 + random() % 5;
  if (choice == 0) return {"x", point.x[0], 1};
  if (choice == 1) return {"y", point.y[0], 0};
  if (const auto number = 1 + random() % 3; choice == 2) return {std::to_string(number), number, 0};
  const RandomFormula a = random_formula(random, point, depth - 1);
  const RandomFormula b = random_formula(random, point, static_cast<int>(random() % depth));
  const auto joined = [&](char sign) { return '(' + a.text + ')' + sign + '(' + b.text + ')'; };
  if (choice == 3) return {joined('*'), a.value * b.value, a.slope * b.value + a.value * b.slope};
  if (choice == 4 || b.value == 0) return {joined('-'), a.value - b.value, a.slope - b.slope};
  const mpq_class square = b.value * b.value;
  if (choice == 5)
    return {'(' + a.text + ") + (" + b.text + ")^-2", a.value + 1 / square,
            a.slope - 2 * b.slope / (square * b.value)};
  return {joined('/'), a.value / b.value, (a.slope * b.value - a.value * b.slope) / square};
}

mpq_class value_at(const Polynomial& polynomial, const Point& point) {
  mpq_class sum;
  for (std::ptrdiff_t j = polynomial.degree_y(); j >= 0; --j) {
    mpq_class row;
    for (std::ptrdiff_t i = polynomial.row_degree(j); i >= 0; --i)
      row = row * point.x[0] + polynomial.coefficient(i, j);
    sum = sum * point.y[0] + row;
  }
  return sum;
}

TEST_CASE("numerator over denominator has the value of the formula, and so has its derivative") {
  const Point point{{mpq_class(1009, 7)}, {mpq_class(-13, 1013)}};
  const Field rationals(0);
  std::mt19937 random(1);
  std::size_t fractions = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const RandomFormula formula = random_formula(random, point, 1 + trial % 3);
    for (const auto& [text, expected] :
         {std::pair(formula.text, formula.value),
          std::pair("diff(" + formula.text + ", x)", formula.slope)}) {
      const std::string shown(text);
      INFO(shown);
      std::string named = "1";
      const auto warn = [&](const std::string& warning) {
        if (warning.find(',') != std::string::npos) named = warning.substr(warning.find(',') + 1);
      };
      const Polynomial numerator = text::parse(text, rationals, {.warn = warn, .gcd = gcd});
      if (named.ends_with("...")) continue;
      const Polynomial denominator = text::parse(named, rationals);
      fractions += named == "1" ? 0 : 1;
      CHECK(value_at(numerator, point) == expected * value_at(denominator, point));
      CHECK(gcd(numerator, denominator) == AlgebraPolynomial(text::parse("1", rationals)));
    }
  }
  CHECK(fractions > 100);
  CHECK_THROWS_AS((void)text::parse("1/x", rationals), text::ParseError);
}

TEST_CASE("derivatives are read as each system writes them") {
  for (const std::string_view orders :
       {"x, y, y)", "x, y, 2)", "(y, 2), x)", "x, y$2)", "[x, y, y])", "y, 2, x, 1)"}) {
    CAPTURE(orders);
    CHECK(reading_of(with_text("diff(x^2*y^3 + y, " + std::string(orders))) == "12*x*y");
  }
  check_readings({
      {"D[x^2*y^3, x, {y, 2}]", "12*x*y"},
      {"2 deriv(deriv(x*y^2, y), x)^2", "8*y^2"},
      {"Derivative(y^3, 2, y)", "6*y"},
      {"diff(y^3, y, 0)", "y^3"},
      {"diff(y^7 + x*y, y)", "x", modulo_7},
      {"diff(a^2*y + a*x, a)", "2*a*y + x", with_a},
      {"diff(y/(x + 1), x) + 1", "-y + x^2 + 2*x + 1"},
      {"D(x + 1)*y", "D*x*y + D*y", R"("parameters": ["D"])"},
  });
  check_refusals({
      {"diff(y^2, x + 1)", "the end of the derivative"},
      {"diff(y^2, 2)", "a name"},
      {"diff(y^2, x, 2, 3)", "the name"},
      {"D[y^2, {{x, y}}]", "the name"},
      {"D[y^2, {x, y}]", "the order"},
      {"diff(x*y, t)", "unknown name 't'"},
      {"diff(a*y, a)", "generator", R"("extension": "a^2 - 2")"},
  });
}

TEST_CASE("a product of square roots is one root") {
  check_readings({
      {"y - sqrt(3)*I", "y - sqrtm3"},
      {"y - I/2*x*sqrt(12) + sqrt(-3)", "y - sqrtm3*x + sqrtm3"},
      {"y + sqrt(-2)*sqrt(-3)", "y - sqrt6"},
      {"y + sqrt(6)/sqrt(2)", "y + sqrt3"},
      {"y + (sqrt(2)*x + sqrt(2))*sqrt(3)^3", "y + 3*sqrt6*x + 3*sqrt6"},
      {"y/(1 + sqrt(3)*I)", "(-1/4*sqrtm3 + 1/4)*y"},
      {"y + sqrt(2)*sqrt(3)/x", "x*y + sqrt6"},
  });
  check_refusals({{"y + sqrt(2) + sqrt(3)", "only one is adjoined"}});
}

TEST_CASE("PARI's Mod by a polynomial brings its extension") {
  check_readings({
      {"Mod(a + 1, a^3 - 2)^3*y", "(3*a^2 + 3*a + 3)*y"},
      {"Mod(t, t^2 + 1)*y + Mod(t^2, 2*t^2 + 2)*x", "t*y - x"},
      {"y/Mod(a, a^2 - 2)", "1/2*a*y", R"("extension": "3*a^2 - 6")"},
      {"Mod(Mod(1, 7)*t, Mod(1, 7)*t^2 + Mod(1, 7))^2*y", "6*y", modulo_7},
  });
  for (const TextCase& c : std::initializer_list<TextCase>{
           {"Mod(a, a^2 - 2)*y + Mod(a, a^2 - 3)", "another extension"},
           {"Mod(a, a^2 - 2)*y + Mod(b, b^2 - 2)", "another extension"},
           {"Mod(a, a^2 - 3)*y", "another extension", R"("extension": "a^2 - 2")"},
           {"Mod(a, a^2 - 1)*y", "irreducible"},
           {"Mod(y, y^2 + 1)*x", "name to eliminate"},
       }) {
    check_refusal(refusal(with_text(c.text, c.members)), problems::invalid_request, c.expected);
  }
}

TEST_CASE("in LaTeX, letters that are run together are a product") {
  constexpr std::string_view adopting = R"("eliminate": "y")";
  check_readings({
      {"$y^3 + 2rx^2$", "y^3 + 2*r*x^2", adopting},
      {R"(\frac{b^2 - 4ac}{1} + a_1xy)", "a_1*x*y - 4*a*c + b^2", adopting},
      {R"($\alpha x + at^2y$)", "a*t^2*y + alpha*x", adopting},
      {"$ab x + y$", "y + ab*x", R"("parameters": ["ab"])"},
      {"$ab*x + y$", "y + ab*x", adopting},
      {R"($\mathit{ab} x + y$)", "y + ab*x", adopting},
      {"$ty + 1$", "t*y + 1"},
      {"f(x, y) &:= y - x", "y - x"},
  });
  check_refusals({
      {"y^3 + 2rx^2", R"(set "parameters": ["r"])", adopting},
      {"$y^3 + 2rx^2$", R"(set "parameters": ["r"])"},
      {"$y - x for x$", "'for'", adopting},
  });
}

}  // namespace
}  // namespace truncres::api::test
