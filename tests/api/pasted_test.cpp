// Text as it is pasted: with prompts, labels, comments and whatever else stood beside it.
#include <vector>

#include "text_cases.hpp"

namespace truncres::api::test {
namespace {

std::string with_pair(std::string_view p, std::string_view q, std::string_view members = {}) {
  JsonWriter json;
  json.begin_object().member("P", p).member("Q", q).member("characteristic", 0);
  if (!members.empty()) json.raw(members);
  return json.end_object().take();
}

std::string warnings_of(std::string_view body) {
  std::string all;
  for (const std::string& warning : read(body).warnings) all += warning + '\n';
  return all;
}

constexpr std::string_view without_x = R"("eliminate": "x")";

TEST_CASE("a pair of curves reads the same from the session of every system") {
  struct Session {
    std::string_view system;
    std::string_view p;
    std::string_view q;
    std::string_view members{};
  };
  const Input clean = read(with_pair("y^2 - x^3", "y^2 + x*y - 3/2*x^2"));
  for (const Session& session : std::vector<Session>{
           {"SymPy", ">>> f = -x**3 + y**2  # the cusp",
            "Out[2]: Poly(-3/2*x**2 + x*y + y**2, x, y, domain='QQ')"},
           {"Sage", "sage: f = y^2 - x^3  # the cusp", "(x, y) |--> -3/2*x^2 + x*y + y^2"},
           {"Maple", "> f := -x^3+y^2;  # the cusp", "g := (x, y) -> y^2+x*y-(3/2)*x^2:"},
           {"Mathematica", "In[1]:= f[x_, y_] := y^2 - x^3 (* the (* real *) cusp *)",
            "Out[2]//InputForm= (-3*x^2)/2 + x*y + y^2"},
           {"Maxima", "(%i1) f: y^2-x^3$ /* the cusp */", "(%o2) y^2+x*y-(3*x^2)/2"},
           {"Magma", "> f := y^2 - x^3; // the cusp", "/* two\nlines */\n-3/2*x^2 + x*y + y^2"},
           {"Macaulay2", "-- the cusp\ni1 : f = y^2-x^3; -- singular",
            "o2 = -(3/2)*x^2+x*y+y^2\n\no2 : R"},
           {"Singular", "> poly f = y2-x3; // the cusp", "_[1]=-3/2x2+xy+y2", singular},
           {"PARI", "\\\\ the cusp\n? f = y^2 - x^3", "%2 = -3/2*x^2 + y*x + y^2"},
           {"Julia", "julia> f(x, y) = y^2 - x^3  # the cusp", "g = -3//2*x^2 + x*y + y^2"},
           {"MATLAB", "% the cusp\n>> f = @(x, y) y.^2 - x.^3; % singular",
            "ans =\n \n- (3*x^2)/2 + x*y + y^2\n "},
           {"GeoGebra", "eq1: y² = x³", "c: y² + x y - 1.5x² = 0"},
           {"LaTeX",
            "% the cusp\n\\begin{equation}\\label{eq:cusp}\n  C: y^2 = x^3 \\tag{1}\n"
            "\\end{equation}",
            R"(\[ g_{1}\left(x, y\right) \coloneqq y^{2} + x y - \frac{3}{2} x^{2} \])"},
       }) {
    CAPTURE(session.system);
    const std::string body = with_pair(session.p, session.q, session.members);
    REQUIRE(reading_of(body) == "y^2 - x^3");
    const Input input = read(body);
    CHECK(input.second() == clean.second());
    CHECK_FALSE(input.warnings.empty());
  }
}

TEST_CASE("output in two dimensions is refused") {
  check_refusals({
      {"   3    2\n- x  + y ", "exponent"},
      {"3    2\n- x  + y ", "exponent"},
      {"        2\n  f := y  - x", "exponent"},
      {"2\n- y  + x", "exponent"},
      {"        3    2\no1 = - x  + y\n\no1 : R", "exponent"},
      {"    x\ny - -\n    2", "fraction bar"},
  });
  check_readings({{"y^2\n-\nx\n-\n2", "y^2 - x - 2"},
                  {"2\n+y  - x^2", "y - x^2 + 2"},
                  {"y +\n  5\n+x - 1", "y + x + 4"},
                  {"y + 12\\\n  34\n+x - 1", "y + x + 1233"}});
}

TEST_CASE("a head is a label or a variable by the table of labels") {
  check_readings({
      {"F_1 = y - 2", "y - 2"},
      {"t := y - 2", "y - 2"},
      {"X(x, y) = y - 2", "y - 2"},
      {"f(x) = x^2 - 2", "x^2 - 2", without_x},
      {"f = y^2 - x = 0", "y^2 - x"},
      {"curve1 = y - x", "y - x"},
      {"curve1 = y", "y", R"("variable": "t")"},
      {"eps = y", "-y + eps"},
      {"alpha = y", "-y + alpha"},
      {"z = y", "-y + z"},
      {"f: t = y", "-y + t"},
      {"f = y", "-y + f", R"("variable": "f")"},
      {"p = y - p", "-y + 2*p"},
      {"p = py", "-p*y + p"},
      {"xyx = y + x", "x^2*y - y - x"},
      {"tty = y + t", "t^2*y - y - t"},
      {"x(t) = t^2", "-t^2 + x", R"("eliminate": "t")"},
      {"X(T) = T^2", "-T^2 + X", R"("eliminate": "T")"},
      {"let y(x) = x^2", "y - x^2"},
  });
  check_refusals({
      {"t = y - x", "':='"},
      {"z = y - x", "'z'"},
      {"xyz = y - x", "'xyz'"},
      {"x := y^2", "assignment"},
      {"sin(x) = y", "no functions"},
      {"arctan(x) = y", "'arctan'"},
  });
  CHECK(reading_of(with_pair("p = y^2", "y - p")) == "-y^2 + p");
}

TEST_CASE("warnings come exactly with a choice") {
  for (const std::string_view text :
       {"y^2 = x^3", "z = y", "t = y - t", "y - 2 eps", "y - x # remark", "(1) y + (2) x",
        "y = x \\tag{2}", "[0,1] 1", "2. y - 3. x", "y = x (-1)", "3 x  y + 2 x^2 y - 1"}) {
    CAPTURE(text);
    CHECK(warnings_of(with_text(text)) == "");
  }
  CHECK(warnings_of(with_text("t = y", R"("variable": "t")")) == "");
  for (const auto& [text, mention] : std::vector<std::pair<std::string_view, std::string_view>>{
           {"f = y", "P: 'f =' was dropped"},
           {"t = y", "'t' was taken as the variable"},
           {"y(x) = x", "'y(x)' was read as the variable"},
           {"[1,0] 1", "i >= j"},
           {"y - x (2)", "equation number"},
           {"y = x (2-1)", "equation number"},
           {"2. y^2 - x", "equation number"},
           {"y - x\n# second\n-y + x", "two polynomials"},
           {"cusp y^2 - 2", "prose"},
           {"y^2 - 2 = f", "label"},
           {"y^2 - x   y - 1", "two polynomials"},
           {"x(y) - 1", "function"},
       }) {
    const std::string sent(text);
    CAPTURE(sent);
    CHECK(warnings_of(with_text(text)).find(mention) != std::string::npos);
  }
}

TEST_CASE("comments are dropped, and operators that look like them are not") {
  check_readings({
      {"y /* a */ - /* b */ x // c", "y - x"},
      {"y - x // 2", "y - 1/2*x"},
      {"y - x//(1 + 1) // half", "y - 1/2*x"},
      {"// 2 curves\ny", "y"},
      {"y\n-- x^3", "y + x^3"},
      {"y\n-- t^3", "y + t^3"},
      {"y\n-- t", "y + t"},
      {"y - x\n-- f", "y - x"},
      {"-- f\ny - 2", "y - 2"},
      {"y - 2\n-- the end", "y - 2"},
      {"y -- x", "y + x"},
      {"```python\ny - 2\n```", "y - 2"},
      {"y - x\n-- f = y + x", "y - x"},
  });
  check_refusals({
      {"y - x\n-- 3*z^2", "'z'"},
      {"y % 7", "'%'"},
      {"y /* x", "never closed"},
      {"1/**/2", "two numbers"},
      {"y - x # first\ny + x", "second polynomial"},
      {"# nothing", "empty"},
  });
}

TEST_CASE("stray text becomes neither the variable nor a factor") {
  check_refusals({
      {"(1 + O(7^2))*y", "O("},
      {"y + O(7)", "O("},
      {"y + O[y]^3", "O("},
      {R"(y + \mathcal{O}\left(y^3\right))", "O("},
      {"y^2 = x^3 (2)", "equation number"},
      {"y^2 - x^3 \\qquad (2.1)", "equation number"},
      {"[3] y^2 = x^3", "equation number"},
      {"f = y^2 - x^3 (2);", "equation number"},
      {"y^2 = x^3 ---- (1)", "equation number"},
      {"(a) y^2 = 2", "equation number"},
      {"y^2 = 2 (2b)", "equation number"},
      {"y - x\n\n-y + x", "two polynomials"},
      {"(y - x)\r\n \r\n(y + x)", "two polynomials"},
      {"y - x\ty + x", "two polynomials"},
      {"$y - x$ $y + x$", "two polynomials"},
      {"y - x$\n-y + x$", "two polynomials"},
      {"y - 2*x\n  y + x", "two polynomials"},
      {"y - x \\\\ y + x", "second polynomial"},
      {"y - 2 and y - 3", "prose"},
      {"return y^2 - 2", "prose"},
      {"ideal (y^2 - 2)", "prose"},
      {"Hyperbola\n  -y^2 + 2", "title"},
      {"y^2 - 2 -- cusp", "comment"},
      {"1.5d0*y", "part of the number"},
      {"y + 1.5b-3", "part of the number"},
      {"2Â·y", "encoding"},
      {"y(x)^2 - x", "function"},
      {"y - f(y)", "function"},
      {"y - \rho", "backslash"},
      {"y - x\tau", "backslash"},
      {"\theta = y - x", "backslash"},
      {"y - \nu^2", "backslash"},
      {"y - \alpha", "backslash"},
  });
  check_readings({
      {"y = x - (2)", "y - x + 2"},
      {"f = (3) y - x", "3*y - x"},
      {"y +\n\nx", "y + x"},
      {"(y\n\n+ x)", "y + x"},
      {"y^2 \\\\[2pt] - 2", "y^2 - 2"},
      {"u +\nu y", "u*y + u"},
      {"y +\r\nu", "y + u"},
      {"O(y + 1) + O", "O*y + 2*O"},
      {"O(y + 1)", "O*y + O", R"("variable": "O")"},
  });
  check_refusal(refusal(with_text("y", R"("variable": "\rho")")), problems::invalid_request,
                "backslash");
}

TEST_CASE("lists of terms are read") {
  check_readings({
      {"P[2(0,P[3(0,5)(3,-1)])(2,P[0(0,1)])]", "y^2 - x^3 + 5"},
      {"f := P[2(0,-1/2)(2,1)];", "y^2 - 1/2"},
      {"# table\n[0,2] 1\r\n[3, 0] -1\n", "y^2 - x^3"},
      {"[0,2] 1\n[3,0] -1", "-x^3 + y^2", without_x},
      {"[1,1] -1\n[2,0] 3", "3*y^2 - x*y + 3*x^2"},
      {"Poly([1, 0, 5 - x**3], y)", "y^2 - x^3 + 5"},
      {"Poly([1, -2, 3], t, domain='ZZ')", "t^2 - 2*t + 3"},
      {"Poly([1, 9], y, modulus=7)", "y + 2", modulo_7},
  });
  check_refusals({
      {"P[1(2,1)]", "above the degree"},
      {"P[1(1,1)] P[1(1,1)]", "two polynomials"},
      {"[0,2] 1\n[3,0]", "a coefficient"},
      {"[0,2] 1\n\n[3,0] 1", "two polynomials"},
      {"Poly([1, x], t)", "'t'"},
  });
}

TEST_CASE("a position counts the comments and labels before it") {
  const Problem problem = refusal(with_text("# é\n(* ² *) f₁ := y² + ?"));
  REQUIRE(problem.position().has_value());
  CHECK(problem.position()->line == 2);
  CHECK(problem.position()->column == 20);
}

}  // namespace
}  // namespace truncres::api::test
