#include "curves/solve/decimal.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "systems.hpp"

namespace truncres::curves::decimal_test {
namespace {

ComplexBall ball_of(const std::string& real, const std::string& imaginary = "0") {
  ComplexBall ball;
  arb_set_str(&ball->real, real.c_str(), 300);
  arb_set_str(&ball->imag, imaginary.c_str(), 300);
  return ball;
}

std::string text_of(const ComplexBall& ball, std::size_t digits) {
  const std::optional<RoundedComplex> number = rounded(ball, digits);
  return number ? to_text(number->real) + " " + to_text(number->imaginary) : "too wide";
}

TEST_CASE("decimals are JSON numbers without needless zeros") {
  CHECK(text_of(ball_of("0"), 5) == "0 0");
  CHECK(text_of(ball_of("-0.5", "0.123456"), 3) == "-0.5 0.123");
  CHECK(text_of(ball_of("123456", "-789"), 3) == "123000 -1000");
  CHECK(text_of(ball_of("0.99996"), 4) == "1 0");
  CHECK(text_of(ball_of("0.99999999999999996"), 17) == "0.99999999999999996 0");
  CHECK(text_of(ball_of("0.0000015"), 4) == "0.0000015 0");
  CHECK(text_of(ball_of("-1.5e-7", "1e-30"), 4) == "-1.5e-7 0");
  CHECK(text_of(ball_of("0", "2e5000"), 4) == "0 2e5000");
  CHECK(text_of(ball_of("0.125", "-0.135"), 2) == "0.13 -0.14");
}

TEST_CASE("a ball whose numbers round differently is not written") {
  CHECK(text_of(ball_of("1.234 +/- 0.0004"), 4) == "1.234 0");
  CHECK(text_of(ball_of("1.2344 +/- 0.0002"), 4) == "too wide");
  CHECK(text_of(ball_of("1", "0 +/- 0.001"), 4) == "too wide");
  CHECK(text_of(ball_of("0 +/- 1e-100"), 4) == "too wide");
  CHECK(text_of(ball_of("nan"), 4) == "too wide");
}

TEST_CASE("the error is within its bound, and the order is that of the values") {
  std::vector<std::pair<Rounded, double>> numbers;
  for (unsigned seed = 0; seed < systems::seeds(300); ++seed) {
    systems::Drawer draw(seed, false);
    const auto part = [&] {
      const int mantissa = draw.between(-1200, 1200);
      return std::to_string(mantissa) + "e" + std::to_string(draw.between(-5, 0));
    };
    const std::string real = part();
    const ComplexBall exact = ball_of(real, part());
    const int digits = draw.between(1, 4);
    const RoundedComplex number = rounded(exact, digits).value_or(RoundedComplex{});
    const auto parts = [](const ComplexBall& a) {
      return std::hypot(arf_get_d(&a->real.mid, ARF_RND_NEAR),
                        arf_get_d(&a->imag.mid, ARF_RND_NEAR));
    };
    ComplexBall error = ball_of(to_text(number.real), to_text(number.imaginary));
    acb_sub(error, error, exact, 300);
    CHECK(parts(error) <= std::pow(10, 1 - digits) * parts(exact));
    numbers.emplace_back(number.real, std::stod(to_text(number.real)));
  }
  std::sort(numbers.begin(), numbers.end());
  CHECK(std::ranges::is_sorted(numbers, {}, [](const auto& number) { return number.second; }));
}

}  // namespace
}  // namespace truncres::curves::decimal_test
