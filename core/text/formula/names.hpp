// Which words of a text are the two variables, the generator and the parameters.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>
#include <vector>

#include "text/advice.hpp"
#include "text/lexical/lexer.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

enum class Role { variable, eliminated, generator, parameter };

/// One name at the start of a word.
struct NameMatch {
  Role role = Role::variable;
  /// Which parameter it is.
  std::size_t index = 0;
  /// Empty if the word starts with no name.
  std::string_view name{};
  /// In Singular's syntax, the digits that follow the name.
  std::string_view exponent{};

  [[nodiscard]] std::size_t length() const { return name.size() + exponent.size(); }
};

/// What becomes of a square root, such as I or sqrt(2).
enum class RootRule {
  refused,
  adjoined,
  /// I and sqrt2 are words like any other.
  ignored,
};

/// What becomes of a name that is not declared and is neither of the two variables.
enum class ThirdName {
  refused,
  /// It is a parameter.
  adopted,
  // It is refused, with the advice to declare it, or that a field is needed.
  undeclared,
  outside_field,
};

/// Of two polynomials over one field, normalised as truncres::gcd does it.
using Gcd = std::function<AlgebraPolynomial(const AlgebraPolynomial&, const AlgebraPolynomial&)>;

/// What the caller says about the names, and the rules that it wants.
struct DeclaredNames {
  std::optional<std::string> eliminate{};
  std::optional<std::string> variable{};
  Syntax syntax = Syntax::standard;
  /// Empty without an extension.
  std::string generator{};
  std::vector<std::string> parameters{};
  RootRule roots = RootRule::refused;
  ThirdName third_name = ThirdName::refused;
  /// With it, text may divide by any polynomial.
  Gcd gcd{};
  /// Whether LaTeX's letters are names each, and the words that this has made products.
  bool splits_latex = false;
  std::vector<std::string> products{};

  [[nodiscard]] bool has(std::string_view name) const;

  /// Each throws InvalidInput if the name has another role too. In this order, they blame the later
  /// of two roles.
  void check_variable() const;
  void check_generator() const;
  void check_parameters() const;
};

struct Names {
  std::string eliminate = "y";
  std::string variable = "x";
  Syntax syntax = Syntax::standard;
  std::string generator{};
  std::vector<std::string> parameters{};
  RootRule roots = RootRule::refused;
  std::vector<std::string> products{};
  /// Whether the j of 2j is the imaginary unit, as in Python.
  bool has_unit_j = false;
  /// What else to tell of a name that is none of these. Its cause may be empty.
  Advice advice{""};

  [[nodiscard]] bool has_only_variables() const { return generator.empty() && parameters.empty(); }

  /// The longest name that `word` starts with.
  [[nodiscard]] NameMatch match(std::string_view word) const;
  [[nodiscard]] bool has(std::string_view name) const {
    return !name.empty() && match(name).name.size() == name.size();
  }

  /// Whether `word` is names from end to end, in one way only: xy is x times y.
  [[nodiscard]] bool make_up(std::string_view word) const;

  /// Whether they make up `word`, with `name` among its factors.
  [[nodiscard]] bool is_factor(std::string_view name, std::string_view word) const;

  /// Whether `name` occurs in the plain `texts`, alone or run together with other names.
  [[nodiscard]] bool occurs(std::string_view name, std::span<const std::string_view> texts,
                            Quota& quota) const;

  /// Why `word`, which they do not make up, is refused, and what to do about it.
  [[nodiscard]] Advice explain_unknown(std::string_view word) const;
};

/// x, or y if x is eliminated.
[[nodiscard]] std::string default_variable(std::string_view eliminate);

/// The one spelling of a name that a request declares: x_1 for x_{1}. Throws if it is no name.
[[nodiscard]] std::string declared_name(std::string_view name, Quota& quota);

/// Whether `word` is single letters with exponents, like x2y3.
[[nodiscard]] bool has_short_form(std::string_view word);

/// Whether `word` is what is left of a LaTeX command that had one backslash too many or too few.
[[nodiscard]] bool is_command_remains(std::string_view word);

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
