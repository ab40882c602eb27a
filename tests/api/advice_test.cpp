#include <doctest/doctest.h>

#include <map>
#include <string>

#include "support.hpp"

namespace truncres::api::test {
namespace {

/// Members, each with its value as JSON.
using Body = std::map<std::string, std::string>;

std::string json_of(const Body& body) {
  JsonWriter json;
  json.begin_object();
  for (const auto& [member, value] : body) json.key(member).raw(value);
  return json.end_object().take();
}

/// Nothing if the remedy leaves a choice to the user.
std::optional<Body> carried_out(const Remedy& remedy, Body body) {
  for (const Change& change : remedy.changes) {
    if (change.action == Change::Action::remove) {
      body.erase(change.member);
      continue;
    }
    if (change.action != Change::Action::set) return std::nullopt;
    JsonWriter json;
    if (change.is_list) json.begin_array();
    for (const std::string& value : change.values) json.value(value);
    if (change.is_list) json.end_array();
    body[change.member] = json.take();
  }
  return body;
}

TEST_CASE("each remedy that needs no choice makes the request valid") {
  const Body lines{{"P", R"("y - x")"}, {"Q", R"("y + 1")"}, {"characteristic", "0"}};
  for (Body body : std::vector<Body>{
           {{"P", R"("y - a*x - b")"}},
           {{"P", R"("x - t^2")"}, {"Q", R"("y - t^3")"}},
           {{"P", R"("x^2")"}, {"Q", R"("x + 1")"}},
           {{"P", R"("x2y3 + x*y")"}},
           {{"characteristic", "360"}},
           {{"characteristic", "256"}},
           {{"modulus", "9"}},
           {{"operation", R"("discriminant")"}},
           {{"operation", R"("multiplicity")"}, {"k", "3"}},
           {{"P", R"("return y^2 - 2")"}, {"Q", R"("y")"}},
       }) {
    body.insert(lines.begin(), lines.end());
    CAPTURE(json_of(body));
    const Problem problem = refusal(json_of(body));
    std::size_t tried = 0;
    for (const Remedy& remedy : problem.advice().remedies) {
      for (const Change& change : remedy.changes) CHECK(find_member(change.member));
      const std::optional<Body> mended = carried_out(remedy, body);
      if (!mended) continue;
      ++tried;
      CHECK(refusal(json_of(*mended)).what() == std::string("accepted"));
    }
    CHECK(tried > 0);
  }
}

TEST_CASE("remedies are worded by purpose") {
  const Advice advice(
      "it failed",
      {{"", {Change::lower("k")}},
       {"", {Change::give("at", "1/2")}},
       {"to go on", {Change::set_list("parameters", {"a", "b"}), Change::remove("index")}}});
  CHECK(advice.worded() == R"(it failed; lower "k", or give "at", as in "at": "1/2". )"
                           R"(To go on, set "parameters": ["a", "b"] and leave out "index")");
}

TEST_CASE("the table of members is in the order of their enumeration") {
  for (const MemberInfo& info : all_members) CHECK(&info_of(info.member) == &info);
}

}  // namespace
}  // namespace truncres::api::test
