#include "text/formula/sympy_poly.hpp"

#include <algorithm>

#include "text/lexical/lexer.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

/// A pair of brackets, and the commas that stand directly within it.
struct Bracketed {
  std::size_t close = npos;
  std::size_t first_comma = npos;
  std::size_t commas = 0;
};

Bracketed match_bracket(std::string_view text, std::size_t open, Quota& quota) {
  const auto is_other = [](char c) {
    return !is_opening_bracket(c) && !is_closing_bracket(c) && c != ',';
  };
  Bracketed found;
  std::size_t depth = 0;
  for (std::size_t at = open; at < text.size(); at = skip_long_run(quota, text, at + 1, is_other)) {
    quota.work();
    if (is_opening_bracket(text[at])) {
      ++depth;
    } else if (text[at] == ',') {
      if (depth == 1 && found.commas++ == 0) found.first_comma = at;
    } else if (--depth == 0) {
      found.close = at;
      break;
    }
  }
  return found;
}

bool is_list_of_names(std::string_view text, Quota& quota) {
  Lexer lexer(text, Syntax::standard, quota);
  Token token = lexer.next();
  while (token.kind == TokenKind::comma || token.kind == TokenKind::word) token = lexer.next();
  return token.kind == TokenKind::end;
}

/// Where the digits of modulus=7 or of domain='GF(7)' start.
std::size_t find_modulus(std::string_view options) {
  for (const std::string_view key : {"modulus=", "F("}) {
    if (const std::size_t at = options.find(key); at != npos) return at + key.size();
  }
  return npos;
}

}  // namespace

PolyArguments unwrap_poly(Spelling& text, std::size_t offset, Quota& quota) {
  const std::string_view plain = text.plain();
  const std::size_t begin = skip_while(quota, plain, offset, is_gap);
  if (!plain.substr(begin).starts_with("Poly(")) return {};
  const std::size_t open = begin + 4;
  const auto [close, comma, commas] = match_bracket(plain, open, quota);
  if (close == npos || commas == 0 || close - comma > longest_word) return {};

  const std::string_view rest = plain.substr(comma + 1, close - comma - 1);
  std::string_view generators =
      trimmed(rest.substr(0, std::min(rest.find("domain="), rest.find("modulus="))));
  if (generators.ends_with(',')) generators.remove_suffix(1);
  if (!is_list_of_names(generators, quota)) return {};
  PolyArguments arguments{.offset = comma};
  if (const std::size_t at = find_modulus(rest); at != npos) {
    const std::size_t end = skip_digits(rest, at);
    if (end == at || (end < rest.size() && rest[end] != ')')) return {};
    arguments.modulus = rest.substr(at, end - at);
  }

  const std::string_view first = trimmed(plain.substr(open + 1, comma - open - 1));
  const std::size_t list_open = first.data() - plain.data();
  if (first.starts_with('[') || first.starts_with('(')) {
    const Bracketed list = match_bracket(plain, list_open, quota);
    if (list.commas > 0 && list.close + 1 == list_open + first.size()) {
      const bool alone = trimmed(plain.substr(close + 1)).find_first_not_of(';') == npos;
      if (!alone || generators.empty() || generators.find(',') != npos) return {};
      arguments.generator = generators;
      arguments.length = list.commas + 1;
      text.overwrite(begin, list_open + 1, erased);
      text.overwrite(list.close, close + 1, erased);
      return arguments;
    }
  }
  text.overwrite(begin, open, erased);
  text.overwrite(comma, close, erased);
  return arguments;
}

}  // namespace truncres::text
