#include "cli/numbers.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace truncres::cli {
namespace {

static_assert(std::numeric_limits<long double>::digits >= 64, "limits must be read exactly");

/// Recursive descent. A fault yields NaN, which every later step passes on.
class Formula {
 public:
  explicit Formula(std::string_view text) : rest_(text) {}

  long double value() {
    const long double result = sum();
    skip_spaces();
    return rest_.empty() ? result : fault;
  }

 private:
  static constexpr long double fault = std::numeric_limits<long double>::quiet_NaN();

  static long double exact(long double step) { return std::abs(step) <= 0x1p64L ? step : fault; }

  long double sum() {
    for (long double result = product();;) {
      if (accept("+")) {
        result = exact(exact(result) + exact(product()));
      } else if (accept("-")) {
        result = exact(exact(result) - exact(product()));
      } else {
        return result;
      }
    }
  }

  long double product() {
    for (long double result = power();;) {
      if (accept("*")) {
        result = exact(result * power());
      } else if (accept("/")) {
        result = exact(result / power());
      } else {
        return result;
      }
    }
  }

  long double power() {
    const long double base = atom();
    if (!accept("^") && !accept("**")) return base;
    const long double exponent = power();
    // std::pow gives 1 for NaN^0 and 1^NaN.
    return std::isnan(base + exponent) ? fault : exact(std::pow(base, exponent));
  }

  long double atom() {
    if (accept("(")) {
      const long double result = sum();
      return accept(")") ? result : fault;
    }
    long double number = fault;
    if (rest_.starts_with('-')) return fault;
    const char* end = std::from_chars(rest_.data(), rest_.data() + rest_.size(), number).ptr;
    rest_.remove_prefix(end - rest_.data());
    return std::isfinite(number) ? number : fault;
  }

  bool accept(std::string_view token) {
    skip_spaces();
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  void skip_spaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(' '), rest_.size())); }

  std::string_view rest_;
};

}  // namespace

std::optional<long double> parse_number(std::string_view text) {
  constexpr std::size_t longest = 1000;  // Bounds the depth of the recursion.
  if (text.size() > longest) return std::nullopt;
  const long double number = Formula(text).value();
  return number >= 0 ? std::optional(number) : std::nullopt;
}

std::optional<std::size_t> parse_size(std::string_view text) {
  const std::string_view formula = text.substr(0, text.find_last_of("0123456789.)") + 1);
  std::string unit;
  for (const unsigned char c : text.substr(formula.size())) {
    if (std::isspace(c) == 0) unit += static_cast<char>(std::tolower(c));
  }
  // In 1+1GiB the unit could belong to the last term or to the sum.
  const bool is_sum = !formula.ends_with(')') && formula.find_first_of("+-") != formula.npos;
  const std::optional<long double> number = parse_number(formula);
  if (!number || (is_sum && !unit.empty())) return std::nullopt;
  long double bytes = *number;
  for (const std::string prefix : {"", "k", "m", "g", "t"}) {
    if (unit == prefix || unit == prefix + "b" || unit == prefix + "i" || unit == prefix + "ib") {
      return bytes < 0x1p63L ? std::optional(static_cast<std::size_t>(bytes)) : std::nullopt;
    }
    bytes *= 1024;
  }
  return std::nullopt;
}

}  // namespace truncres::cli
