// From balls to decimals, with a proven error.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "curves/flint/balls.hpp"

namespace truncres::curves {

/// sign * d.ddd * 10^exponent, where the digits do not end in a zero. Ordered by value.
struct Rounded {
  int sign = 0;
  slong exponent = 0;
  std::string digits{};

  friend bool operator==(const Rounded&, const Rounded&) = default;
  friend bool operator<(const Rounded& a, const Rounded& b);
};

/// As a JSON number, with an exponent only where that saves a long run of zeros.
std::string to_text(const Rounded& number);

struct RoundedComplex {
  Rounded real;
  Rounded imaginary;

  friend bool operator==(const RoundedComplex&, const RoundedComplex&) = default;
  friend bool operator<(const RoundedComplex& a, const RoundedComplex& b) {
    return a.real == b.real ? a.imaginary < b.imaginary : a.real < b.real;
  }
};

/// Both parts, rounded to the nearest at the place where the larger has `digits` digits. So the
/// error is at most 10^(1 - digits) times the modulus, for every number in the ball. Nothing, if
/// they do not all round alike; but a ball that is far narrower than that place is taken for a tie.
std::optional<RoundedComplex> rounded(const ComplexBall& ball, std::size_t digits);

/// The bits with which most balls can be rounded.
slong bits_for_digits(std::size_t digits);

}  // namespace truncres::curves
