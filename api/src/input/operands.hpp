// P and Q, in any of their forms.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "input/input.hpp"
#include "input/members.hpp"
#include "input/result_operand.hpp"
#include "quota.hpp"

namespace truncres::api {

/// Reads the two sides, as often as it takes to settle their names.
class OperandsReader {
 public:
  /// A side that is an earlier result gives `members` its ring, unless they name one.
  OperandsReader(Members& members, const HeldRows& held, Quota& quota);

  /// Empty for a side that lists its coefficients.
  [[nodiscard]] const std::array<std::string_view, 2>& texts() const { return texts_; }
  [[nodiscard]] bool has_result() const { return results_[0] || results_[1]; }

  /// Declares what earlier results know of their names, and refuses one from another ring.
  void adopt_results(const Field& field, text::DeclaredNames& declared) const;

  /// What one reading of the sides has found besides them.
  struct Findings {
    std::vector<std::string> warnings{};
    std::vector<AlgebraPolynomial> divisors{};
    /// False while every side is text in which it does not occur.
    bool has_eliminated_name = false;
  };

  [[nodiscard]] Side read(Member side, text::TextReader& reader, text::Scope& scope,
                          Findings& findings) const;

 private:
  const Members& members_;
  const HeldRows& held_;
  Quota& quota_;
  std::array<std::optional<ResultOperand>, 2> results_;
  std::array<std::string, 2> buffers_;
  std::array<std::string_view, 2> texts_;
};

}  // namespace truncres::api
