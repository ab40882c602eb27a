// Extensions, moduli and roots, and coefficients that hold names.
#include <random>
#include <vector>

#include "text_cases.hpp"

namespace truncres::api::test {
namespace {

constexpr std::string_view root_of_2 = R"("extension": "a^2 - 2")";
constexpr std::string_view modulo_6 = R"("modulus": 6, "characteristic": null)";

TEST_CASE("text is reduced modulo an extension, and may divide by its elements") {
  check_readings({
      {"a^3 y + x/(1 + a)", "2*a*y + (a - 1)*x", root_of_2},
      {"ay + a^-2", "a*y + 1/2", root_of_2},
      {"y - t", "y - t", R"("extension": "3t^2 = 2")"},
      {"(y + a*x)^2", "y^2 + (a + 1)*x^2", R"("characteristic": 2, "extension": "a^2+a+1")"},
      {"a2y+x", "-y + x", R"("extension": "minpoly = a2+1;", "syntax": "singular")"},
      {"y - I^2", "y - 3", R"("extension": "I^2 - 3")"},
      {"y - x^2*t", "y + t", R"("extension": "x^2 + 1")"},
      {"y - sqrt(8) + sqrt2", "y - sqrt2", R"("extension": "sqrt2^2 - 2")"},
  });
  check_refusals({
      {"y/(a^2 - 2)", "zero", root_of_2},
      {"y - sqrt(2)", "in terms of 'a'", root_of_2},
      {"y^a", "exponent", root_of_2},
      {"Mod[a, a^2 - 2]*y", "leave out Mod", root_of_2},
      {"y + 2e+1", "could be one number", R"("extension": "e^2 - 2")"},
  });
}

TEST_CASE("text is read modulo any number") {
  check_readings({
      {"6y^2 + Mod(11, 6)*y + x/5", "5*y + 5*x", modulo_6},
      {"(y + 1)^6", "y^6 + 3*y^4 + 2*y^3 + 3*y^2 + 1", modulo_6},
      {"(2y + 2)(3y + 3x) + y", "y", modulo_6},
      {"((2y + 2)^2)^3 + y", "y", R"("modulus": "2^2", "characteristic": null)"},
  });
  check_refusals({
      {"y/2", "shares a factor", modulo_6},
      {"y/2", "shares a factor", R"("modulus": "2^70", "characteristic": null)"},
      {"Mod(1, 3)*y", "modulus 3", modulo_6},
  });
}

TEST_CASE("one square root is adjoined, however it is written") {
  for (const std::string_view root :
       {"sqrt(2)", "Sqrt[2]", R"(\sqrt{2})", R"(\sqrt2)", "√2", "√(2)", "2^(1/2)", "2**0.5",
        "sqrt2", "sqrt(8)/2", "2sqrt(1/2)", "2^(3/2)/2", "2*2^(-1/2)", "2/sqrt( 1 + 1 )",
        "2**Rational(1, 2)", "sqrt(2*1000003^2)/1000003"}) {
    CAPTURE(root);
    const std::string body = with_text("y + " + std::string(root) + " x");
    CHECK(reading_of(body) == "y + sqrt2*x");
    CHECK(read(body).warnings == std::vector<std::string>{"sqrt(2) was adjoined as sqrt2"});
  }
  check_readings({
      {"y - I", "y - I"},
      {"y - %i*t + I^2", "y - I*t - 1"},
      {"y + sqrt(-4) + (-1)^(1/2)", "y + 3*I"},
      {"y + (1+2j)*t", "y + (2*I + 1)*t"},
      {"y + √-12 + sqrtm3", "y + 3*sqrtm3"},
      {"y + sqrt(9/4) + 4^(3/2) + sqrt(0)", "y + 19/2"},
      {"y2+I*x", "y^2 + I*x", singular},
      // Here they are names.
      {"y - I^2", "y - I^2", R"("variable": "I")"},
      {"I = y^2", "-y^2 + I"},
      {"y - 1728j", "y - 1728*j"},
      {"y - 2j*x + j", "y - 2*j*x + j", R"("eliminate": "y", "characteristic": 0)"},
  });
  check_refusals({
      {"y - sqrt(2) - sqrt(3)", "\"extension\""},
      {"y - I - sqrt(3)", "\"extension\""},
      {"y - RootOf(_Z^3 - 2)", "\"extension\""},
      {"y - 2^(1/3)", "\"extension\""},
      {R"(y - \sqrt[3]{2})", "\"extension\""},
      {"y - sqrt(1 + sqrt(2))", "\"extension\""},
      {"y - (1 + sqrt(2))^(1/2)", "\"extension\""},
      {"y - sqrt(2^1000 + 1)", "too long"},
      {"y - sqrt(x)", "rational number"},
      {R"(y - \sqrt23)", "brackets"},
      {"y^sqrt(4)", "exponent"},
      {"y - x/2j", "add brackets"},
      {"y - x*2j**2", "add brackets"},
      {"y^2 = x (I)", "equation number"},
      {"I = y - x", "'I'"},
      {"y - %i*I", "in use as a name", R"("variable": "I")"},
      {"y - I", "\"variable\"", modulo_7},
      {"y - sqrt(2)", "\"extension\"", modulo_7},
      {"y - 2j*x", "\"extension\"", modulo_6},
  });
}

TEST_CASE("a line of two signs and a root goes on with the polynomial") {
  check_readings({{"y\n-- √2 x", "y + sqrt2*x"}, {"-- √2\ny", "y"}});
}

TEST_CASE("a root may occur only in a point or in a list of coefficients") {
  const Input at = read(with_text("y - x", R"("at": "1 + sqrt8")"));
  CHECK(at.expansion.at == Coordinates{1, 2});
  CHECK(at.names.generator == "sqrt2");
  CHECK(at.first().algebra() == at.second().algebra());
  CHECK(read(with_text("y - x", R"("point": ["0", "-2j"])")).point.y == Coordinates{0, -2});
  CHECK(reading_of(R"({"P": {"dense": [[1, "2*I"], [1]]}, "characteristic": 0})") ==
        "y + 2*I*x + 1");
}

TEST_CASE("an earlier edition takes a root for a name, and a request tells which it needs") {
  const OperationInfo& inspect = *find_operation("inspect");
  const Request old(inspect, with_text("y - sqrt2"), {}, {}, 1);
  CHECK(old.edition() == 1);
  CHECK(old.run(Format::json).body.find(R"("variable":"sqrt2")") != std::string::npos);
  CHECK(read(with_text("y - t", R"("eliminate": "y", "at": "1/2")")).edition == 1);
  for (const std::string& body :
       {with_text("y - I"), with_text("y - sqrt4"), with_text("yy - t", R"("eliminate": "t")"),
        with_text("y", modulo_6), with_text("y", root_of_2),
        with_text("y - a*x", R"("eliminate": "y")"), with_text("y", R"("point": [0, 0])")}) {
    CAPTURE(body);
    CHECK(read(body).edition == 2);
  }
}

TEST_CASE("a coefficient in a list has the value that it has in text") {
  const std::vector<std::string_view> pieces{"3",    "0",   "12345678901234567890123",
                                             "2/5",  "a",   "a^2",
                                             "a^3",  "b",   "b^0",
                                             "b^12", "c_1", "(a+b)",
                                             "1e1",  "2^2", "0.5",
                                             "ab",   "1/a"};
  const std::vector<std::string_view> signs{" + ", " - ", "+",   "-",    "*",
                                            "*",   "*",   " * ", "  - ", " + -"};
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::string formula(round % 3 == 0 ? "-" : "");
    formula += pieces[random() % pieces.size()];
    for (auto more = random() % 6; more > 0; --more) {
      formula.append(signs[random() % signs.size()]).append(pieces[random() % pieces.size()]);
    }
    CAPTURE(formula);
    const std::string setting =
        R"("extension": "a^3 - 2", "parameters": ["b", "c_1"], "characteristic": )" +
        std::string(round % 2 == 0 ? "0" : "7");
    std::string body = R"({"P": {"dense": [[], [0, 0, ")";
    body.append(formula).append(R"("]]}, "Q": {"terms": [[")").append(formula);
    const Input input = read(body.append(R"(", "1+1", 1]]}, )").append(setting) + '}');
    const AlgebraPolynomial expected = read(with_text('(' + formula + ")*x^2*y", setting)).first();
    CHECK(input.first() == expected);
    CHECK(input.second() == expected);
  }
}

TEST_CASE("a fault of the ring is refused with a pointer and a remedy") {
  struct Case {
    std::string_view members;
    std::string_view pointer;
    std::string_view mention;
  };
  for (const Case& c : std::vector<Case>{
           {R"("extension": "t^4 + 4")", "/extension", "irreducible, but it has the factor t^2"},
           {R"("extension": "a^2 + 1", "characteristic": 2)", "/extension", "factor a + 1"},
           {R"("extension": "7a^2 + 1", "characteristic": 7)", "/extension", "not constant"},
           {R"("extension": "a^2 - b")", "/extension", "one name"},
           {R"("extension": [1, 0, 1])", "/extension", "as text"},
           {R"("extension": "y^2 + 1")", "/extension", "name to eliminate"},
           {R"("extension": "x^2 + 1")", "", "could be the generator"},
           {R"("extension": "a^129 - 2")", "/extension", "129, over the limit of 128"},
           {R"("modulus": 6)", "/modulus", "excludes"},
           {R"("modulus": 1, "characteristic": null)", "/modulus", "from 2"},
           {R"("modulus": "2^5120", "characteristic": null)", "/modulus", "5121 bits"},
           {R"("modulus": 7, "characteristic": null, "operation": "pseudo-inverse")", "/modulus",
            "needs a field"},
           {R"("characteristic": 1001)", "/characteristic", "\"modulus\": 1001"},
           {R"("characteristic": 36)", "/characteristic", R"(set "modulus": 36)"},
           {R"("characteristic": "2^2000")", "/characteristic",
            R"(degree 2000, set "characteristic": 2 and give "extension")"},
           {R"("at": "a")", "/at", "\"extension\""},
           {R"("at": "x", "extension": "a^2 + 1")", "/at", "'x'"},
           {R"("at": "b", "parameters": ["b"])", "/at", "parameter"},
           {R"("k": "sqrt4")", "/k", "root"},
       }) {
    CAPTURE(c.members);
    const Problem problem = refusal(with_text("y", c.members));
    check_refusal(problem, problem.kind(), c.mention);
    CHECK(problem.kind().status == 422);
    CHECK(problem.pointer() == c.pointer);
  }
  const Problem listed =
      refusal(R"({"P": {"terms": [["a + 1 + z", 0, 1]]}, "characteristic": 0, "parameters": "a"})");
  check_refusal(listed, problems::invalid_text, "column 9");
  CHECK(listed.pointer() == "/P/terms/0/0");
}

TEST_CASE("the remedy for a prime power can be pasted") {
  const std::string detail = refusal(with_text("y", R"("characteristic": 729)")).what();
  const std::string offer = detail.substr(detail.rfind("\"extension\""));
  CHECK(detail.find(R"("characteristic": 3 )") != std::string::npos);
  CHECK(read(with_text("y", R"("characteristic": 3, )" + offer)).algebra().degree() == 6);
}

}  // namespace
}  // namespace truncres::api::test
