#pragma once

#include <doctest/doctest.h>

#include <ostream>
#include <string>
#include <string_view>
#include <truncres/control.hpp>

#include "api/json_writer.hpp"
#include "api/problem.hpp"
#include "api/request.hpp"
#include "input/input.hpp"
#include "text/notation.hpp"

namespace truncres::api::test {

/// A quota with the default limits and nothing to stop it.
inline Quota unhurried() {
  static const Control control;
  return {quota_limits({}), control};
}

inline Input read(std::string_view body, const Limits& limits = {}, const Control& control = {},
                  const HeldRows& held = {}) {
  Quota quota(quota_limits(limits), control);
  return read_input(*find_operation("inspect"), body, held, latest_edition, limits, Clock::now(),
                    control, quota);
}

/// A body with `text` for P, a Q that names no variable, and the other `members` as given.
inline std::string with_text(std::string_view text, std::string_view members = {}) {
  JsonWriter json;
  json.begin_object().member("P", text).key("Q").raw(R"({"dense": [[], [1]]})");
  if (members.find("characteristic") == std::string_view::npos) json.member("characteristic", 0);
  if (!members.empty()) json.raw(members);
  return json.end_object().take();
}

/// P as it was read, in the names that were found; or else the refusal's detail.
inline std::string reading_of(std::string_view body) {
  try {
    const Input input = read(body);
    Quota quota = unhurried();
    std::string text;
    text::append_polynomial(text, input.first(), text::Notation(input.names), quota);
    return text;
  } catch (const std::exception& refusal) {
    return std::string("refused: ") + refusal.what();
  }
}

template <class Action>
Problem refusal_of(Action action) {
  try {
    action();
  } catch (...) {
    return to_problem(std::current_exception());
  }
  return {{200, "accepted", "Accepted"}, "accepted"};
}

inline Problem refusal(std::string_view body, const Limits& limits = {}) {
  return refusal_of([&] { read(body, limits); });
}

inline void check_refusal(const Problem& problem, const ProblemKind& kind,
                          std::string_view mention) {
  const std::string detail = problem.what();
  CAPTURE(detail);
  CHECK(problem.kind().name == kind.name);
  CHECK(detail.find(mention) != std::string::npos);
}

inline std::string repeated(std::string_view piece, std::size_t times) {
  std::string text;
  for (std::size_t i = 0; i < times; ++i) text += piece;
  return text;
}

}  // namespace truncres::api::test
