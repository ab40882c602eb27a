// The wording of syntax errors. Each names what was found and, for a known habit, its remedy.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "text/lexer.hpp"

namespace truncres::api {

[[nodiscard]] std::string explain_unexpected(std::string_view wanted, const Token& found);

/// For a token of `text` that stands where a number, a name or a bracket must.
[[nodiscard]] std::string explain_missing_operand(const Token& found, std::string_view text);

/// Whether two tokens of `text` are parted by a line break and nothing else, as the polynomials of
/// a list are. A product that is wrapped keeps its space, or is indented.
[[nodiscard]] bool on_bare_lines(const Token& left, const Token& right, std::string_view text);

/// Why two tokens of `text` with no sign between them may not be a product, if there is a reason.
[[nodiscard]] std::optional<std::string> doubt_about_product(const Token& left,
                                                             bool left_is_exponent,
                                                             const Token& right,
                                                             std::string_view text);

}  // namespace truncres::api
