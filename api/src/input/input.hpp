#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/algebra_text.hpp>
#include <truncres/intersection.hpp>
#include <truncres/solve.hpp>
#include <vector>

#include "api/request.hpp"
#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

/// P or Q.
struct Side {
  text::CountedOperand operand;
  /// "text", "dense", "terms" or "result".
  std::string_view form;
};

/// What a request says, once read.
struct Input {
  /// The operation to compute or to inspect; never inspect itself.
  const OperationInfo* subject = nullptr;
  Side p;
  /// Absent for the discriminant and the Milnor number.
  std::optional<Side> q;
  AlgebraExpansion expansion{};
  Point point{};
  std::optional<std::size_t> index{};
  SolveOptions solving{};
  text::AlgebraNames names{};
  std::optional<std::chrono::steady_clock::duration> timeout{};
  /// The choices of the reading that the client may not have meant.
  std::vector<std::string> warnings{};
  /// As Request::edition().
  unsigned edition = 1;

  [[nodiscard]] const AlgebraPolynomial& first() const { return p.operand.polynomial; }
  /// Q, or P where there is none.
  [[nodiscard]] const AlgebraPolynomial& second() const {
    return q ? q->operand.polynomial : first();
  }
  [[nodiscard]] const Algebra& algebra() const { return first().algebra(); }
  [[nodiscard]] const Field& field() const { return algebra().field(); }
  [[nodiscard]] std::size_t operand_bytes() const {
    return p.operand.bytes + (q ? q->operand.bytes : 0);
  }
};

/// Reads the body of a request that started at `start`. to_problem() knows every refusal.
[[nodiscard]] Input read_input(const OperationInfo& operation, std::string_view body,
                               const HeldRows& held, unsigned edition, const Limits& limits,
                               Clock::time_point start, const Control& control, Quota& quota,
                               const TimeKeeper& keep_time = {});

}  // namespace truncres::api
