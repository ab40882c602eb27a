#include "text/paste/moduli.hpp"

#include <algorithm>

#include "text/lexical/lexer.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

/// All must be one polynomial, which no text spells in more ways. Further ones are left to be
/// refused.
constexpr std::size_t most_spellings = 8;

struct OpenBracket {
  Token token;
  /// Of the comma, once a Mod has had one.
  std::size_t comma = npos;
  /// Whether a name has followed that.
  bool has_name = false;
};

}  // namespace

void take_polynomial_moduli(Spelling& spelling, std::vector<std::string>& moduli, Quota& quota) {
  const std::string_view text = spelling.plain();
  if (text.find("Mod(") == npos) return;
  std::vector<OpenBracket> open;
  Lexer lexer(text, Syntax::standard, quota);
  for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
    if (opens_bracket(token.kind)) open.push_back({token});
    if (open.size() > quota.limits().nesting) return;
    if (open.empty()) continue;
    OpenBracket& latest = open.back();
    if (token.kind == TokenKind::word) latest.has_name = true;
    if (token.kind == TokenKind::comma && latest.token.text == "Mod(" && latest.comma == npos) {
      latest = {latest.token, token.offset};
    }
    if (token.kind != TokenKind::close) continue;
    const OpenBracket closed = latest;
    open.pop_back();
    if (!open.empty()) open.back().has_name |= closed.has_name;
    if (closed.comma == npos || !closed.has_name) continue;
    const std::string_view modulus = trimmed(text.substr(0, token.offset).substr(closed.comma + 1));
    if (std::ranges::find(moduli, modulus) == moduli.end()) {
      if (moduli.size() == most_spellings) return;
      moduli.emplace_back(modulus);
    }
    spelling.overwrite(closed.token.offset, closed.token.offset + 3, erased);
    spelling.overwrite(closed.comma, token.offset, erased);
  }
}

}  // namespace truncres::text
