// Any word can be a variable, and a space can be a product. So a title, a tail or a word of prose
// could be read as a factor. This tells them from variables by the place where they stand.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "text/formula/doubt.hpp"
#include "text/formula/names.hpp"
#include "text/lexical/lexer.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

struct StrayWord {
  /// Which of the texts it stands in.
  std::size_t text_index = 0;
  Doubt doubt;
};

/// Judges one `word` of plain `text`, in time linear in the tokens and gaps beside it.
[[nodiscard]] std::optional<Doubt> doubt_about_word(std::string_view text, const Token& word);

/// The gravest doubt about the variable of `names`, if it is in doubt wherever it occurs in the
/// plain `texts`. Linear in the texts.
[[nodiscard]] std::optional<StrayWord> find_stray_variable(std::span<const std::string_view> texts,
                                                           const Names& names, Quota& quota);

}  // namespace truncres::text
