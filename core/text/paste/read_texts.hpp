#pragma once

#include <gmpxx.h>

#include <span>
#include <string>
#include <string_view>
#include <truncres/algebra.hpp>
#include <vector>

#include "runtime/function_ref.hpp"
#include "text/formula/scope.hpp"
#include "text/paste/reader.hpp"

namespace truncres::text {

struct SettledTexts {
  AlgebraNames names;
  /// Those that concern no one text.
  std::vector<std::string> warnings;
  /// Whether they have no root, and their names follow from infer_variable.
  bool are_plain = true;
  /// Whether they have a fraction, a derivative, a product of roots or of LaTeX's letters, or a Mod
  /// by a polynomial.
  bool use_later_rules = false;
};

/// Calls `read`, which is to parse `texts` and whatever shares their scope, until the names, the
/// root and the extension are settled: once as a rule, and six times at most. Only its last call
/// counts, but the operands of the others stay charged. `base` has the declared extension, and no
/// parameters.
SettledTexts read_texts(std::span<const std::string_view> texts, DeclaredNames declared,
                        Algebra base, Quota& quota,
                        detail::FunctionRef<void(TextReader&, Scope&)> read);

/// Throws InvalidInput if names were adopted as parameters although the eliminated one does not
/// occur, for then it is more likely that the wrong one was named.
void check_eliminated_name_occurs(bool occurs, const DeclaredNames& declared, const Names& names);

struct ParsedExtension {
  Coordinates polynomial;
  std::string generator;
  std::vector<std::string> warnings;
};

/// Reads a polynomial in any one name. Throws InvalidInput if it is constant, and LimitExceeded if
/// no extension may have its degree.
[[nodiscard]] ParsedExtension parse_extension(std::string_view text, const Field& field,
                                              Syntax syntax, Quota& quota);

/// Why `reducible` defines no extension, with its factor.
[[nodiscard]] std::string explain_reducible(const Reducible& reducible,
                                            const std::string& generator);

}  // namespace truncres::text
