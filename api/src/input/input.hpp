#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>
#include <truncres/operations.hpp>
#include <vector>

#include "api/request.hpp"
#include "quota.hpp"
#include "sparse/to_dense.hpp"
#include "text/formula/names.hpp"

namespace truncres::api {

/// P or Q.
struct Side {
  sparse::CountedPolynomial operand;
  /// "text", "dense" or "terms".
  std::string_view form;
};

/// What a request says, once read.
struct Input {
  /// The operation to compute or to inspect; never inspect itself.
  const OperationInfo* subject = nullptr;
  Side p;
  /// Absent for the discriminant.
  std::optional<Side> q;
  Expansion expansion;
  text::Names names;
  std::optional<std::chrono::steady_clock::duration> timeout;
  /// The choices of the reading that the client may not have meant.
  std::vector<std::string> warnings;

  [[nodiscard]] const Polynomial& first() const { return p.operand.polynomial; }
  /// Q, or P where there is none.
  [[nodiscard]] const Polynomial& second() const { return q ? q->operand.polynomial : first(); }
  [[nodiscard]] const Field& field() const { return first().field(); }
  [[nodiscard]] std::size_t operand_bytes() const {
    return p.operand.bytes + (q ? q->operand.bytes : 0);
  }
};

/// Reads the body of a request that started at `start`. to_problem() knows every refusal.
[[nodiscard]] Input read_input(const OperationInfo& operation, std::string_view body,
                               const Limits& limits, Clock::time_point start, Quota& quota);

}  // namespace truncres::api
