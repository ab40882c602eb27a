// The short cut for expanded text, against the parser, which a bracket around the text forces.
#include <array>
#include <random>

#include "support.hpp"

namespace truncres::api::test {
namespace {

TEST_CASE("expanded text over a word-size field reads as it does in brackets, slips included") {
  constexpr std::array numbers{
      "", "1*", "7*", "0*", "101*", "18446744073709551615*", "07*", "18446744073709551616*"};
  constexpr std::array monomials{"x", "y", "x*y", "y^2*x", "x^0", "x^3*y^12", "x*x", "5", "y^2^3"};
  constexpr std::array signs{"+", " + ", "-", " - ", " -", "+-"};
  constexpr std::string_view slips = " +-*^xy20/.e";
  std::mt19937_64 random(1);
  const auto pick = [&](const auto& list) { return list[random() % list.size()]; };
  std::size_t accepted = 0;
  for (int round = 0; round < 1500; ++round) {
    std::string text = random() % 3 == 0 ? "-y" : "y";
    for (auto left = random() % 4; left > 0; --left) {
      text.append(pick(signs)).append(pick(numbers)).append(pick(monomials));
    }
    if (random() % 3 == 0) text.insert(1 + random() % text.size(), 1, pick(slips));
    CAPTURE(text);
    const std::string_view field = round % 2 == 0 ? R"("characteristic": 101, "variable": "x")"
                                                  : R"("modulus": "2^63", "variable": "x")";
    const auto reading = [&](const std::string& p) {
      const std::string found =
          reading_of(R"({"Q": "y", "P": ")" + p + "\", " + std::string(field) + "}");
      return found.starts_with("refused") ? "refused" : found;
    };
    const std::string plain = reading(text);
    CHECK(plain == reading("(" + text + ")"));
    accepted += plain != "refused" ? 1 : 0;
  }
  CHECK(accepted > 750);
}

}  // namespace
}  // namespace truncres::api::test
