// Coefficients with names come by the hundred thousand, and nearly always expanded, as replies
// write them: "3/2*a^2*b - 4*c + 1". This reads that form without the parser.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>

#include "text/formula/scope.hpp"
#include "text/lexical/numeral.hpp"

namespace truncres::text {

class ExpandedSum {
 public:
  ExpandedSum(const Scope& scope, Quota& quota);

  void start(std::string_view text) {
    text_ = text;
    at_ = 0;
  }

  /// Passes the next term, if it is expanded and reduced and a sign or the end follows it.
  bool next();

  /// Where the terms end that were passed. What follows starts with a sign, unless none was.
  [[nodiscard]] std::size_t offset() const { return at_; }

  // The latest term. A number that is not written is 1.
  [[nodiscard]] bool is_negative() const { return negative_; }
  [[nodiscard]] Numeral numerator() const { return {.whole = numerator_}; }
  [[nodiscard]] bool has_denominator() const { return !denominator_.empty(); }
  [[nodiscard]] Numeral denominator() const { return {.whole = denominator_}; }
  [[nodiscard]] const Monomial& monomial() const { return monomial_; }

 private:
  bool scan_term();
  bool scan_power();
  std::string_view scan_digits();
  bool accept(char wanted);

  const Scope& scope_;
  Quota& quota_;
  /// Unlike the scope's names, this knows an adjoined root.
  std::string generator_;
  std::string_view text_;
  std::size_t at_ = 0;
  bool negative_ = false;
  std::string_view numerator_;
  std::string_view denominator_;
  Monomial monomial_;
};

}  // namespace truncres::text
