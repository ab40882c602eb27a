// The JSON reply of one operation, given as P or Q of the next.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "quota.hpp"

namespace truncres::api {

struct ResultOperand {
  /// The polynomial, inside a Mod with its extension if it has one.
  std::string text;
  /// The JSON of one of the two is not empty.
  std::string_view characteristic;
  std::string_view modulus;
  /// Those that text would not take for names unless they are declared.
  std::vector<std::string> unusual_names;
};

/// Nothing unless `value` is a reply. Refuses one that holds no whole polynomial. Linear in it.
[[nodiscard]] std::optional<ResultOperand> read_result_operand(std::string_view value,
                                                               Quota& quota);

}  // namespace truncres::api
