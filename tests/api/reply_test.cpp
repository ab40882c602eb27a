// What the operations reply over each kind of ring, as JSON and as text.
#include <vector>

#include "support.hpp"

namespace truncres::api::test {
namespace {

Request request_for(std::string_view operation, std::string_view members,
                    const Limits& limits = {}) {
  std::string body = '{' + std::string(members);
  if (body.find("characteristic") == std::string::npos &&
      body.find("modulus") == std::string::npos) {
    body += R"(, "characteristic": 0)";
  }
  return {*find_operation(operation), body + '}', limits};
}

TEST_CASE("each operation writes its result, and how the request was understood") {
  struct Case {
    std::string_view operation;
    std::string_view members;
    std::string_view json;
    std::string_view text;
  };
  for (const Case& c : std::vector<Case>{
           {"resultant", R"("P": "y - (1 + a)^-1*x", "Q": "y", "extension": "2a^2 = 4", "k": 3)",
            R"("coefficients":["0","a - 1","0"],"valuation":1,"exact":true,"k":3,)"
            R"("characteristic":"0",)"
            R"("extension":"a^2 - 2","generator":"a","at":"0")",
            "(a - 1)*x + O(x^3)\n"},
           {"resultant", R"("P": "y", "Q": "y + x^2 - 2", "at": "sqrt2")", R"(["0","2*sqrt2","1"])",
            "2*sqrt(2)*(x - sqrt(2)) + (x - sqrt(2))^2\n"},
           {"resultant", R"("P": "2*y^2 + x", "Q": "3*y + 2", "modulus": 6)",
            R"("characteristic":null,"modulus":"6")", "2 + 3*x\n"},
           {"discriminant", R"("P": "x^2 + b*x + c", "eliminate": "x")",
            R"("parameters":["c"],"at":"0","eliminate":"x","variable":"b")", "-4*c + b^2\n"},
           {"leading-term", R"("P": "y", "Q": "(I - 1)*(x - I - 1) + y", "at": "I + 1")",
            R"({"valuation":1,"coefficient":"I - 1")", "(I - 1)*(x - I - 1) + O((x - I - 1)^2)\n"},
           {"pseudo-inverse", R"("P": "y", "Q": "y + I*x")",
            R"({"t":1,"U":{"dense":[["I"]]},"V":{"dense":[["-I"]]})", "t = 1\nU = I\nV = -I\n"},
           {"multiplicity", R"("P": "y^2 - x^3", "Q": "y^2 + x*y + x^2")",
            R"({"multiplicity":4,"characteristic":"0","point":["0","0"],"eliminate")", "4\n"},
           {"multiplicity", R"("P": "y^3 - (x^2 + 1)^5", "point": ["I", 0])",
            R"("point":["I","0"])", "8\n"},
           {"multiplicity", R"("P": "x", "Q": "x^2")", R"({"multiplicity":null)", "infinite\n"},
           {"subresultants", R"("P": "y^2 - x^3", "Q": "y^2 + x*y + x^2", "k": 5)",
            R"([{"index":0,"dense":[["0","0","0","0","1"]]},)"
            R"({"index":1,"dense":[["0","0","1","1"],["0","1"]]}])",
            "S0 = x^4 + O(x^5)\nS1 = x*y + x^3 + x^2 + O(x^5)\n"},
           {"subresultants", R"("P": "y^2", "Q": "y^2 + a*y", "parameters": ["a"])",
            R"([{"index":0,"dense":[]},{"index":1,"dense":[[],["a"]]}])", "S0 = 0\nS1 = a*y\n"},
           {"subresultants", R"("P": "y", "Q": "x")", R"({"subresultants":[])", "none\n"},
           {"inspect", R"("P": "(a + b + 1)*y - x", "extension": "a^2 + 1", "parameters": ["b"])",
            R"("term_count":2,"degree_y":1,"degree_x":1,"text":"(a + b + 1)*y - x",)"
            R"("terms":[["a + b + 1",0,1],["-1",1,0]])",
            "\nextension: a^2 + 1\nparameters: b\n"},
           {"inspect", R"("P": "y", "point": [1, "sqrt2"])", R"("operation":"multiplicity")",
            "\npoint: x = 1, y = sqrt(2)\n"},
           {"inspect", R"("P": "y", "Q": "y", "index": 0, "modulus": 9)", R"("index":0)",
            "\nmodulus: 9\nindex: 0\n"},
       }) {
    CAPTURE(c.members);
    const Request request = request_for(c.operation, c.members);
    const Reply reply = request.run(Format::both);
    CAPTURE(reply.body);
    CAPTURE(reply.text);
    CHECK(reply.body.find(c.json) != std::string::npos);
    CHECK((c.operation == "inspect" ? reply.text.find(c.text) != std::string::npos
                                    : reply.text == c.text));
    CHECK(request.cost().reply_bytes >= reply.body.size());
  }
}

TEST_CASE("a text reply reads back as the result, wherever it was expanded") {
  for (const auto& [curve, ring] : std::vector<std::pair<std::string, std::string>>{
           {"(x + sqrt(-3))^3/2 - x", R"("at": "1 - sqrtm3")"},
           {"(a*x - b)^2*(x + I*b)", R"("at": -2, "parameters": ["a", "b"])"},
           {"(a*x + b_1 + 1)^5",
            R"("at": "a^2", "characteristic": 3, "extension": "a^3 - a - 1", "parameters": "b_1")"},
       }) {
    const std::string members =
        std::string(R"("P": "y", "Q": "y + )").append(curve).append("\", ").append(ring);
    const std::string written = request_for("resultant", members).run(Format::text).body;
    CAPTURE(written);
    CHECK(read(with_text(written, ring)).first() == read(with_text(curve, ring)).first());
  }
}

TEST_CASE("an operation refuses the members of the others") {
  struct Case {
    std::string_view operation;
    std::string_view members;
    std::string_view pointer;
    std::string_view mention;
  };
  for (const Case& c : std::vector<Case>{
           {"resultant", R"("point": [0, 0])", "/point", "\"at\""},
           {"resultant", R"("index": 0)", "/index", "subresultants"},
           {"multiplicity", R"("at": 1)", "/at", "\"point\""},
           {"multiplicity", R"("k": 1)", "/k", "takes none"},
           {"multiplicity", R"("modulus": 4)", "/modulus", "field"},
           {"multiplicity", R"("point": [0])", "/point", "two coordinates"},
           {"multiplicity", R"("point": [0, 0, 1])", "/point", "two coordinates"},
           {"multiplicity", R"("point": [0, null])", "/point/1", "number"},
           {"subresultants", R"("index": 2)", "/index", "at most 1"},
           {"subresultants", R"("index": -1)", "/index", "from 0"},
       }) {
    CAPTURE(c.members);
    const Problem problem = refusal_of([&] {
      request_for(c.operation, R"("P": "y^2", "Q": "y^3 - x", )" + std::string(c.members));
    });
    check_refusal(problem, problems::invalid_request, c.mention);
    CHECK(problem.pointer() == c.pointer);
  }
}

TEST_CASE("a point is in the order of the roles, with a warning where the names suggest another") {
  const std::string members = R"("P": "x - 2", "Q": "y - 1", "point": [1, 2], "eliminate": "x")";
  const Request request = request_for("multiplicity", members);
  CHECK(request.run(Format::text).body == "1\n");
  REQUIRE(request.warnings().size() == 1);
  CHECK(request.warnings()[0].find("[y, x]") != std::string::npos);
}

TEST_CASE("a result that cannot fit is refused with the limit and the figure") {
  const std::string curves = R"("P": "(y + x)^9 + 1", "Q": "(y - x)^9 + y")";
  check_refusal(refusal_of([&] { request_for("subresultants", curves, {.k = 200}); }),
                problems::limit_exceeded, "\"index\"");
  CHECK(request_for("subresultants", curves + R"(, "index": 0)", {.k = 200}).cost().bytes > 0);
  const std::string family = R"("P": "(y + a + b + c + x)^9 + d*y", )"
                             R"("Q": "(y - a*x + b*c + d + 1)^9 + x", "eliminate": "y")";
  const Request hopeless = request_for("resultant", family, {.memory_bytes = 4 << 20});
  check_refusal(refusal_of([&] { return hopeless.run(Format::json); }), problems::limit_exceeded,
                "the result may have");
}

}  // namespace
}  // namespace truncres::api::test
