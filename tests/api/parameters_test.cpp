// Which words become parameters, and which must not.
#include <vector>

#include "text_cases.hpp"

namespace truncres::api::test {
namespace {

constexpr std::string_view in_x = R"("eliminate": "x")";
constexpr std::string_view in_y = R"("eliminate": "y")";
constexpr std::string_view in_t = R"("eliminate": "t")";
constexpr std::string_view singular_in_x = R"("eliminate": "x", "syntax": "singular")";

/// The variable, and then the parameters.
std::string names_in(std::string_view text, std::string_view members) {
  const text::AlgebraNames names = read(with_text(text, members)).names;
  std::string list = names.variable;
  for (const std::string& name : names.parameters) list += ' ' + name;
  return list;
}

TEST_CASE("beside an eliminated name, the others are the variable and parameters") {
  for (const TextCase& c : std::vector<TextCase>{
           {"x^2 + c*x + b", "b c", in_x},
           {"a*y + x + Z", "y Z a", in_x},
           {"a*y + t + x", "x a y", in_t},
           {"xy + t", "x y", in_t},
           {"A*X + Y + t", "X A Y", in_t},
           {"x + a10 + a2 + α + a1", "a1 a10 a2 α", in_x},
           {"x + c + z + b", "c z b", R"("eliminate": "x", "variable": "c", "parameters": ["z"])"},
           {"y - t*b", "t b a", R"("parameters": "b, a")"},
           {"y - x", "t x", R"("parameters": ["x"])"},
           {"x + e + t + a + eta", "a e eta t", in_x},
           {"a2x2+bx+c", "a b c", singular_in_x},
           {"Poly([1, b, c], x)", "b c", in_x},
           {"x(t) = t^2 + y", "x y", in_t},
           {"z = x^2 + y^2", "x z", in_y},
           {"curve = x^2 + a + b", "a b", in_x},
           {"f(x) = x^2 + a + b # c", "a b", in_x},
           {"x + a + b\n-- 2*c", "a b c", in_x},
           {"x + 2j*a + b", "a b", in_x},
       }) {
    CAPTURE(c.text);
    CHECK(names_in(c.text, c.members) == c.expected);
  }
  check_readings({
      {"(y + a)(y - b)x + a^2", "x*y^2 + (a - b)*x*y - a*b*x + a^2", in_y},
      {"aby^2 + abx", "a*b*y^2 + a*b*x", R"("parameters": ["a", "b"])"},
      {"I*y + a*I^2*x", "I*y - a*x", in_y},
      {"y + 8a*x", "y + 2*a*x", R"("parameters": ["a"], "modulus": 6, "characteristic": null)"},
  });
}

TEST_CASE("stray text becomes no parameter") {
  check_refusals({
      {"x^2 + bx + c", "'bx'", in_x},
      {"y^2 - x3 + x", "singular", in_y},
      {"x + a + a2b", "'a2b'", in_x},
      {"x + a*sin(b)", "no functions", in_x},
      {"x + a + b + s + abs(x)", "no functions", in_x},
      {"x2+a*sin(b)", "no functions", singular_in_x},
      {"x + a + b + erf(x)", "'erf'", in_x},
      {"x + a + b + sqrt2a", "no functions", in_x},
      {"x + a + b + O(x^2)", "O(", in_x},
      {"x + a + b mod p", "\"modulus\"", in_x},
      {"x + a + b over QQ", "prose", in_x},
      {"cusp x^2 + a*x + b", "prose", in_x},
      {"cusp x2+ax+b", "prose", singular_in_x},
      {"Hyperbola\n  -x^2 + a", "title", in_x},
      {"x^2 + b*x = a (a)", "equation number", in_x},
      {"y^2 - х^3 + x", "Cyrillic", in_y},
      {"x + cot b + c", "a function", in_x},
      {"x + 1.5f*b + c", "suffix", in_x},
      {"1.5d0*x + a", "part of the number", in_x},
      {"x + a - \rho", "backslash", in_x},
      {"x + a + f(x)", "function", in_x},
      {"r = x^2 + a", "could be a label", in_x},
      {"r = y^2 + a", "could be a label", R"("parameters": ["a"])"},
      {"y + abb", "'abb'", R"("parameters": ["a", "ab", "b"], "variable": "x")"},
  });
}

TEST_CASE("a doubtful parameter is warned of, unless it is declared") {
  for (const TextCase& c : std::vector<TextCase>{
           {"x + a + i", "the imaginary unit is I"},
           {"x + 2j", "the imaginary unit is I"},
           {"x + a + pi", "not as the number"},
           {"x + b^2 - 4ac", "'ac' was taken as one name"},
           {"x + a + b + ab", "'ab' was read as a product"},
           {"x + X + y", "two names"},
           {"P1 x^2 + a*x", "'P1' could be a label"},
           {"f = x^2 + e*x + f", "left side"},
       }) {
    CAPTURE(c.text);
    const std::vector<std::string> warnings = read(with_text(c.text, in_x)).warnings;
    REQUIRE(warnings.size() == 1);
    CHECK(warnings[0].find(c.expected) != std::string::npos);
  }
  for (const std::string_view text :
       {"x^2 + b*x + c", "a x^2 + b x + c", "abx + a + b + mu_2", "a = x + a*b"}) {
    CAPTURE(text);
    CHECK(read(with_text(text, in_x)).warnings.empty());
  }
  CHECK(read(with_text("y + i*pi*ac", R"("parameters": "i pi ac")")).warnings.empty());
}

TEST_CASE("a third name is refused with the remedy that suits the operation") {
  check_refusals({
      {"y - a*x + b", R"("parameters": ["a", "b"])"},
      {"y - a*x + b", R"("parameters": ["b", "a"])", R"("parameters": ["b"])"},
      {"y - a*x", "needs a field", R"("operation": "pseudo-inverse", "eliminate": "y")"},
  });
  check_refusal(refusal(with_text("y*z - x^2", R"("operation": "multiplicity")")),
                problems::invalid_text, "set z = 1");
  check_refusal(refusal(R"({"P": "a*x + y", "eliminate": "z", "characteristic": 0})"),
                problems::invalid_request, "no z");
}

TEST_CASE("the list of parameters is checked") {
  for (const auto& [members, mention] : std::vector<std::pair<std::string_view, std::string_view>>{
           {R"("parameters": ["a", "a"])", "twice"},
           {R"("parameters": ["y"])", "name to eliminate"},
           {R"("parameters": ["t"], "variable": "t")", "the variable"},
           {R"("parameters": ["a"], "extension": "a^2 + 1")", "generator"},
           {R"("parameters": ["a+b"])", "not a name"},
           {R"("parameters": [1])", "string"},
           {R"("parameters": 2)", "list of names"},
           {R"("parameters": ["a"], "operation": "multiplicity")", "needs a field"},
       }) {
    const Problem problem = refusal(with_text("y", members));
    check_refusal(problem, problems::invalid_request, mention);
    CHECK(problem.pointer() == "/parameters");
  }
  std::string sum = "y + x";
  for (std::size_t i = 0; i < Algebra::most_parameters; ++i) sum += " + a" + std::to_string(i);
  CHECK(read(with_text(sum, in_y)).algebra().parameters() == Algebra::most_parameters);
  check_refusal(refusal(with_text(sum + " + b", in_y)), problems::limit_exceeded, "256");
}

}  // namespace
}  // namespace truncres::api::test
