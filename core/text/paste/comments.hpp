// Comments, and the LaTeX markup that says nothing about the polynomial, such as \tag{2}.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "text/formula/names.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// Decides a mark that starts a comment in one system and is an operator in another, such as `--`.
/// It gets the mark with the rest of its line, and whether an operand comes before the mark.
using IsFormula = std::function<bool(std::string_view line, bool after_operand)>;

/// Whether `line`, which starts with a mark such as `--`, goes on with a polynomial in `names` and
/// is no comment. If their variable does not occur elsewhere, any short name may be the variable.
[[nodiscard]] bool continues_polynomial(std::string_view line, bool after_operand,
                                        const Names& names, bool has_variable, Quota& quota);

/// `text` with each byte of its comments replaced by `erased`, so that offsets hold. The result
/// views `text` if there is no comment, and `buffer` otherwise. Erasing stops at a block comment
/// that is never closed, which the parser then refuses. Linear in the text.
[[nodiscard]] std::string_view erase_comments(std::string_view text, const IsFormula& is_formula,
                                              std::string& buffer, Quota& quota);

}  // namespace truncres::text
