// Polynomials given by their coefficients: {"dense": rows} and {"terms": [[c, i, j], ...]}.
#pragma once

#include <string>
#include <string_view>

#include "api/request.hpp"
#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

struct ListedPolynomial {
  text::CountedOperand operand;
  /// "dense" or "terms".
  std::string_view form;
};

/// Reads `value`, which is valid JSON and lies at `pointer`, in time linear in it and in the dense
/// size of the result. Any value but one of the two forms is refused.
[[nodiscard]] ListedPolynomial read_listed_polynomial(std::string_view value,
                                                      const std::string& pointer,
                                                      text::Scope& scope, Quota& quota);

/// As the dense form with these entries.
[[nodiscard]] text::CountedOperand read_held_rows(WordRows rows, const Algebra& algebra,
                                                  Quota& quota);

}  // namespace truncres::api
