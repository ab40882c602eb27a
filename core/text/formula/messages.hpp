// The wording of syntax errors. Each names what was found and, for a known habit, its remedy.
#pragma once

#include <string>
#include <string_view>
#include <truncres/field.hpp>

#include "text/advice.hpp"
#include "text/lexical/lexer.hpp"

namespace truncres::text {

/// For an algebraic number that cannot be read as it is written.
[[nodiscard]] Advice advise_extension(std::string cause);

/// For a word that may be a name, though it looks like something else.
[[nodiscard]] Advice advise_declaring(std::string cause, std::string_view word);

[[nodiscard]] std::string explain_unexpected(std::string_view wanted, const Token& found);

/// For a token of `text` that stands where a number, a name or a bracket must.
[[nodiscard]] Advice explain_missing_operand(const Token& found, std::string_view text);

[[nodiscard]] std::string explain_text_after_end(const Token& found);

/// `cause` is what stands between the two, such as "a blank line".
[[nodiscard]] std::string explain_two_polynomials(std::string_view cause);

/// For a command that mangled_command() found.
[[nodiscard]] std::string explain_mangled(std::string_view command);

[[nodiscard]] std::string explain_wrong_modulus(const std::string& modulus, const Field& field);

}  // namespace truncres::text
