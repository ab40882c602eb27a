// Completes the declared names from the words of plain texts, in time linear in them. A word that
// could be anything else, such as a product or a function, is never taken for a name: the parser
// will refuse it.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula/names.hpp"

namespace truncres::text {

/// Takes at most one name that is not declared, as the variable. Often needs only the first words.
[[nodiscard]] Names infer_variable(const DeclaredNames& declared,
                                   std::span<const std::string_view> texts, Quota& quota);

struct InferredNames {
  Names names;
  /// The choices that the writer may not have meant.
  std::vector<std::string> warnings{};
};

/// Looks at every word. Names beside the variable become parameters, after the declared ones and in
/// code-point order, or go into the advice, as DeclaredNames::third_name says.
[[nodiscard]] InferredNames infer_all_names(const DeclaredNames& declared,
                                            std::span<const std::string_view> texts, Quota& quota);

}  // namespace truncres::text
