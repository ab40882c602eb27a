// What a request is expected to cost, against what it is allowed and what it then gives.
#include "support.hpp"

namespace truncres::api::test {
namespace {

std::string pair_body(std::string_view p, std::string_view q, std::string_view more = {}) {
  JsonWriter json;
  json.begin_object().member("P", p).member("characteristic", 0);
  if (!q.empty()) json.member("Q", q);
  if (!more.empty()) json.raw(more);
  return json.end_object().take();
}

Request admitted(std::string_view operation, const std::string& body, const Limits& limits = {}) {
  return {*find_operation(operation), body, limits, {}};
}

TEST_CASE("sparse requests are admitted at about what they take") {
  constexpr std::size_t modest = 16 << 20;
  CHECK(admitted("resultant", pair_body("y^100-x", "y-x^100")).cost().bytes < modest);
  CHECK(admitted("discriminant", pair_body("y^500+x*y+1", "")).cost().bytes < modest);

  const Request cut = admitted("resultant", pair_body("y^100000-x", "y-x^100000", R"("k":5)"));
  CHECK(cut.cost().seconds < 1);
  CHECK(cut.run(Format::text, {}).body == "-x + O(x^5)\n");

  const Request graph = admitted("resultant", pair_body("y-x^1000", "y^1000+x*y+1"));
  CHECK(graph.cost().bytes < modest);
  CHECK(graph.run(Format::text, {}).body == "1 + x^1001 + x^1000000\n");
}

TEST_CASE("the number of terms is that of the Newton polygons") {
  const std::string body = pair_body("y^3000+x^3000+1", "y^3000-x^3000");
  CHECK(admitted("resultant", body, {.k = 9'000'001}).cost().reply_bytes > 9'000'000);
  CHECK(refusal_of([&] { admitted("resultant", body, {.k = 9'000'000}); }).pointer() == "/k");
}

TEST_CASE("an estimate over the limit refuses nothing: only the work itself can") {
  const Limits limits{.memory_bytes = 64 << 20};
  const auto is_estimated_to_fit = [&](const std::string& body) {
    const std::string inspection = admitted("inspect", body, limits).run(Format::json).body;
    return inspection.find(R"("within_limits":true)") != std::string::npos;
  };
  // The estimate allows for a long result, but the discriminant of z^31 + 1 is -31^31.
  const std::string modest = pair_body("(x+y+a)^31+1", "", R"("parameters":["a"])");
  CHECK_FALSE(is_estimated_to_fit(modest));
  CHECK(admitted("discriminant", modest, limits).run(Format::text).body ==
        "-17069174130723235958610643029059314756044734431\n");

  const std::string hopeless = pair_body("(y^100+x^99+x*y+1)^9", "(y^99+x^100+y+2)^9");
  const Request request = admitted("resultant", hopeless, {.memory_bytes = 16 << 20});
  check_refusal(refusal_of([&] { return request.run(Format::json); }), problems::limit_exceeded,
                "the memory that the request needs");
}

TEST_CASE("zeros are written around the terms, and the method that ran is named") {
  const auto json_of = [](const std::string& body) {
    return admitted("resultant", body).run(Format::json, {}).body;
  };
  const auto zeros = [](std::size_t count) { return repeated(R"("0",)", count); };
  const std::string gaps = json_of(pair_body("y-x^1024", "y+x^3073", R"("k":3076)"));
  CHECK(gaps.starts_with(R"({"coefficients":[)" + zeros(1024) + R"("1",)" + zeros(2048) +
                         R"("1","0","0"],"valuation":1024,"exact":true)"));
  const std::string nothing = json_of(pair_body("y-x^9", "y+x^9", R"("k":2)"));
  CHECK(nothing.starts_with(R"({"coefficients":["0","0"],"valuation":null,"exact":false)"));
  CHECK(nothing.find(R"("method":"bounds")") != std::string::npos);
  CHECK(json_of(pair_body("(x+y+1)^9+1", "(x-y+2)^9")).find(R"("method":"evaluation")") !=
        std::string::npos);
  CHECK(json_of(pair_body("y^900-x", "y^899-x^3+y")).find(R"("method":"sparse")") !=
        std::string::npos);
}

}  // namespace
}  // namespace truncres::api::test
