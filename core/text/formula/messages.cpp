#include "text/formula/messages.hpp"

#include <algorithm>
#include <utility>

#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

Advice explain_unknown(const Token& token, std::string_view text) {
  const std::string_view rest = text.substr(token.offset, longest_word);
  if (token.text.size() > longest_word) return "the name " + quote(token.text) + " is too long";
  if (token.text.ends_with('_')) return "a subscript must be letters or digits, as in x_1";
  if (rest[0] == '\\' && is_ascii_letter(byte_at(rest, 1))) {
    const std::string_view command(rest.begin(),
                                   std::find_if_not(rest.begin() + 1, rest.end(), is_ascii_letter));
    return "the LaTeX command " + quote(command) + " has no place in a polynomial";
  }
  std::string reason = "unexpected " + describe_character(rest);
  if (rest[0] == '\a' || rest[0] == '\b' || rest[0] == '\f' || rest[0] == '\v') {
    return reason + R"(; in JSON, write the backslash of a LaTeX command twice: \\frac)";
  }
  if (rest.starts_with(":=")) return reason + "; leave out the assignment, and give its right side";
  if (rest[0] == '%') return reason + "; a comment after '%' needs a line of its own";
  if (rest.starts_with("∛") || rest.starts_with("∜")) return advise_extension(reason);
  if (rest[0] == '`') return reason + "; leave out the marks of Markdown";
  if (rest.starts_with("..") || rest.starts_with("…")) return reason + "; write every term out";
  return reason;
}

}  // namespace

Advice advise_extension(std::string cause) {
  return {std::move(cause),
          {{"to compute with an algebraic number a, by its minimal polynomial",
            {Change::give("extension", "a^3 - 2")}}}};
}

Advice advise_declaring(std::string cause, std::string_view word) {
  const std::string purpose = "if " + quote(word) + " is a name";
  return {std::move(cause),
          {{purpose, {Change::set("variable", std::string(word))}},
           {purpose, {Change::give("parameters")}}}};
}

std::string explain_unexpected(std::string_view wanted, const Token& found) {
  return "expected " + std::string(wanted) + " but found " +
         (found.kind == TokenKind::end ? "the end of the text" : quote(found.text));
}

Advice explain_missing_operand(const Token& found, std::string_view text) {
  if (found.kind == TokenKind::unknown) return explain_unknown(found, text);
  if (found.text == "*" &&
      is_one_of(text.substr(found.offset - (found.offset > 0), 2), " /* (* ")) {
    return "this comment is never closed";
  }
  return explain_unexpected("a number, a name or a bracket", found);
}

std::string explain_text_after_end(const Token& found) {
  const bool could_start = found.kind != TokenKind::unknown && found.kind != TokenKind::close;
  return explain_unexpected("the end of the polynomial", found) +
         (could_start ? "; if these are two polynomials, give each on its own" : "");
}

std::string explain_two_polynomials(std::string_view cause) {
  return "these could be two polynomials, as " + std::string(cause) +
         " parts them; give each on its own, or join them on one line with an operator";
}

std::string explain_mangled(std::string_view command) {
  return "the backslash of " + quote(command) +
         " was read as the start of an escape; in JSON, write two backslashes: \\" +
         std::string(command);
}

std::string explain_wrong_modulus(const std::string& modulus, const Field& field) {
  return "the modulus " + excerpt(modulus) + " is not the " +
         (field.has_modulus() ? "ring's" : "characteristic") + ", which is " +
         excerpt(field.characteristic().get_str());
}

}  // namespace truncres::text
