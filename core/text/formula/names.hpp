// Which words of a text are the two variables.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "text/formula/calculator.hpp"
#include "text/lexical/lexer.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// One name at the start of a word.
struct NameMatch {
  Axis axis = Axis::x;
  /// In Singular's syntax, the digits that follow the name.
  std::string_view exponent{};
  /// Of the name and its exponent; 0 if there is no name.
  std::size_t length = 0;
};

/// What the caller says about the names.
struct DeclaredNames {
  std::optional<std::string> eliminate{};
  std::optional<std::string> variable{};
  Syntax syntax = Syntax::standard;

  /// Throws InvalidInput if the two names are the same.
  void check() const;
};

struct Names {
  std::string eliminate = "y";
  std::string variable = "x";
  Syntax syntax = Syntax::standard;

  /// The longer name, if `word` starts with both.
  [[nodiscard]] NameMatch match(std::string_view word) const;

  /// Whether `word` is names from end to end, in one way only: xy is x times y.
  [[nodiscard]] bool make_up(std::string_view word) const;

  /// Whether `variable` occurs in the plain `texts`, alone or run together with other names.
  [[nodiscard]] bool variable_occurs(std::span<const std::string_view> texts, Quota& quota) const;

  /// Why `word`, which they do not make up, is refused, and what to do about it.
  [[nodiscard]] std::string explain_unknown(std::string_view word) const;
};

/// x, or y if x is eliminated.
[[nodiscard]] std::string default_variable(std::string_view eliminate);

/// The one spelling of a name that a request declares: x_1 for x_{1}. Throws if it is no name.
[[nodiscard]] std::string declared_name(std::string_view name, Quota& quota);

/// Completes the declared names from the words of the plain `texts`. A word that could be anything
/// else, such as a product or a function, is never taken for a name: the parser will refuse it.
[[nodiscard]] Names infer_names(const DeclaredNames& declared,
                                std::span<const std::string_view> texts, Quota& quota);

/// Whether a word of the plain `texts` passes `test`. Linear in the texts.
template <class Test>
bool has_word(std::span<const std::string_view> texts, Syntax syntax, Quota& quota, Test test) {
  for (const std::string_view text : texts) {
    Lexer lexer(text, syntax, quota);
    for (Token word = lexer.next_word(); word.kind != TokenKind::end; word = lexer.next_word()) {
      if (test(word.text)) return true;
    }
  }
  return false;
}

}  // namespace truncres::text
