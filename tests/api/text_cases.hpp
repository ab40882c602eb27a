#pragma once

#include <initializer_list>

#include "support.hpp"

namespace truncres::api::test {

struct TextCase {
  std::string_view text;
  /// The polynomial as it prints, or a part of the refusal.
  std::string_view expected;
  std::string_view members{};
};

inline void check_readings(std::initializer_list<TextCase> cases) {
  for (const TextCase& c : cases) {
    CAPTURE(c.text);
    CHECK(reading_of(with_text(c.text, c.members)) == c.expected);
  }
}

inline void check_refusals(std::initializer_list<TextCase> cases) {
  for (const TextCase& c : cases) {
    CAPTURE(c.text);
    const Problem problem = refusal(with_text(c.text, c.members));
    check_refusal(problem, problems::invalid_text, c.expected);
    CHECK(problem.pointer() == "/P");
    CHECK(problem.position().has_value());
  }
}

inline constexpr std::string_view singular = R"("syntax": "singular")";
inline constexpr std::string_view modulo_7 = R"("characteristic": 7)";

}  // namespace truncres::api::test
