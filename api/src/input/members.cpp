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

/// The member that `key` was probably meant to be, with its quotes; empty if none is like it.
std::string suggestion_for(std::string_view key) {
  if (key == "p") return R"("P", or "characteristic" for the prime)";
  if (text::is_one_of(key, " prime field char ")) return R"("characteristic")";
  if (key == "mod") return R"("modulus", or "characteristic" for a prime)";
  if (text::is_one_of(key, " minpoly generator ext ")) return R"("extension")";
  if (text::is_one_of(key, " params symbols ")) return R"("parameters")";
  if (key == "j") return R"("index")";
  if (text::is_one_of(key, " precision prec order terms n N ")) return R"("k")";
  if (text::is_one_of(key, " center centre x0 ")) return R"("at")";
  if (key == "var") return R"("variable")";
  if (key == "f") return R"("P")";
  if (key == "g") return R"("Q")";
  // Counting what the two share keeps a short name from being the nearest to everything.
  const auto unlikeness = [key](std::string_view name) {
    const auto longer = static_cast<double>(std::max(key.size(), name.size()));
    return static_cast<double>(edit_distance(key, name)) / longer;
  };
  const auto* nearest =
      std::min_element(member_names.begin(), member_names.end(),
                       [&](auto a, auto b) { return unlikeness(a) < unlikeness(b); });
  return unlikeness(*nearest) <= 0.5 ? '"' + std::string(*nearest) + '"' : "";
}

Problem unknown_member(std::string_view key) {
  std::string pointer = "/";
  for (const char c : text::excerpt(key))
    pointer += c == '~' ? "~0" : c == '/' ? "~1" : std::string(1, c);
  std::string detail = "unknown field " + text::quote(key);
  if (const std::string meant = suggestion_for(text::excerpt(key)); !meant.empty()) {
    detail += "; did you mean " + meant + "?";
  } else {
    detail += "; remove it. The fields are";
    for (const std::string_view name : member_names) detail.append(" ").append(name).append(",");
    detail.pop_back();
  }
  return {problems::invalid_request, detail, pointer};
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
    const auto index =
        std::find(member_names.begin(), member_names.end(), key) - member_names.begin();
    if (index == std::ssize(member_names)) {
      first_fault = unknown_member(key);
    } else if (!std::exchange(values_[index], value).empty()) {
      first_fault = Problem(problems::invalid_request,
                            "the field " + text::quote(key) + " is given twice; keep one",
                            pointer_to(static_cast<Member>(index)));
    }
  }
  json.expect_end();
  if (first_fault) throw Problem(*first_fault);
}

std::string pointer_to(Member member) {
  return std::string("/").append(member_names[static_cast<std::size_t>(member)]);
}

void rethrow_at(const std::string& pointer) {
  const auto pointed = [&] {
    const Problem problem = to_problem(std::current_exception());
    if (!problem.pointer().empty()) return Problem(problem);
    return Problem(problem.kind(), pointer.substr(1) + ": " + problem.what(), pointer,
                   problem.position());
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
