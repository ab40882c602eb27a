#include "input/members.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <truncres/error.hpp>
#include <vector>

#include "api/problem.hpp"
#include "json/scanner.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// Levenshtein's distance, without regard to case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + ((letter | 0x20) == (b[j - 1] | 0x20) ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

/// The members that `key` may have been meant to be, the likeliest first.
std::vector<std::string_view> suggestions_for(std::string_view key) {
  if (key == "p") return {"P", "characteristic"};
  if (key == "mod") return {"modulus", "characteristic"};
  constexpr auto synonyms = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"characteristic", " prime field char "},
      {"extension", " minpoly generator ext "},
      {"parameters", " params symbols "},
      {"index", " j "},
      {"k", " precision prec order terms n N "},
      {"at", " center centre x0 "},
      {"variable", " var "},
      {"variables", " vars unknowns "},
      {"over", " real domain "},
      {"P", " f "},
      {"Q", " g "},
  });
  for (const auto& [name, others] : synonyms) {
    if (text::is_one_of(key, others)) return {name};
  }
  // Counting what the two share keeps a short name from being the nearest to everything.
  const auto unlikeness = [key](const MemberInfo& info) {
    const auto longer = static_cast<double>(std::max(key.size(), info.name.size()));
    return static_cast<double>(edit_distance(key, info.name)) / longer;
  };
  const MemberInfo& nearest = *std::ranges::min_element(all_members, {}, unlikeness);
  if (unlikeness(nearest) <= 0.5) return {nearest.name};
  return {};
}

Problem unknown_member(std::string_view key) {
  std::string pointer = "/";
  for (const char c : text::excerpt(key))
    pointer += c == '~' ? "~0" : c == '/' ? "~1" : std::string(1, c);
  Advice advice("unknown field " + text::quote(key));
  for (const std::string_view name : suggestions_for(text::excerpt(key))) {
    advice.remedies.push_back({"in its place", {Change::give(std::string(name))}});
  }
  if (advice.remedies.empty()) {
    advice.cause += "; remove it. The fields are";
    for (const MemberInfo& info : all_members) advice.cause.append(" ").append(info.name) += ',';
    advice.cause.pop_back();
  }
  return {problems::invalid_request, advice, pointer};
}

}  // namespace

Members::Members(std::string_view body, Quota& quota) {
  if (text::skip_while(quota, body, 0, text::is_space) == body.size()) {
    throw Problem(problems::invalid_json,
                  R"(the body is empty; send JSON such as {"P": "y^2 - x", "Q": "y - x", )"
                  R"("characteristic": 0, "k": 4})");
  }
  JsonScanner json(body, quota);
  if (json.peek() != JsonType::object) {
    const bool encoded_twice = json.skip_value().starts_with("\"{");
    json.expect_end();
    throw Problem(problems::invalid_request,
                  R"(the body must be one JSON object, with "P", "Q" and "characteristic")" +
                      std::string(encoded_twice ? "; leave out the quotes around it" : ""));
  }
  std::optional<Problem> first_fault;
  std::string buffer;
  for (bool more = json.enter('{'); more; more = json.next('}')) {
    const std::string_view key = json.key(buffer);
    const std::string_view value = json.skip_value();
    if (first_fault) continue;
    const std::optional<Member> member = find_member(key);
    if (!member) {
      first_fault = unknown_member(key);
    } else if (!std::exchange(values_[static_cast<std::size_t>(*member)], value).empty()) {
      first_fault = Problem(problems::invalid_request, "the field is given twice; keep one",
                            pointer_to(*member));
    }
  }
  json.expect_end();
  if (first_fault) throw Problem(*first_fault);
}

std::string pointer_to(Member member) { return std::string("/").append(info_of(member).name); }

void rethrow_at(const std::string& pointer) {
  const auto pointed = [&] {
    const Problem problem = to_problem(std::current_exception());
    if (!problem.pointer().empty()) return Problem(problem);
    return Problem(problem.kind(), problem.advice(), pointer, problem.position());
  };
  try {
    throw;
  } catch (const Problem&) {
    throw pointed();
  } catch (const InvalidInput&) {
    throw pointed();
  }
}

}  // namespace truncres::api
