// Programs write polynomials expanded: "3*x^2*y - y + 1". This reads that form without the parser.
#pragma once

#include <optional>
#include <string_view>

#include "text/formula/parser.hpp"

namespace truncres::text {

/// What parse_formula gives, or nothing for any other text, which may be valid too. Only for a
/// word-size field without names, and for variables of one letter.
[[nodiscard]] std::optional<ParsedFormula> read_plain_sum(std::string_view text, const Scope& scope,
                                                          Quota& quota);

}  // namespace truncres::text
