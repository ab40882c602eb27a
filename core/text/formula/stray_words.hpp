// Any word can be a variable, and a space can be a product. So a title, a tail or a word of prose
// could be read as a factor. This tells them from variables by the place where they stand.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// Why a `word` that names a root is not to be read as one after `previous`, if there is a reason.
[[nodiscard]] std::optional<Advice> doubt_about_root(std::string_view text, const Token& previous,
                                                     const Token& word);

/// The gravest doubt about each of the `suspects` among `names` that is in doubt wherever it occurs
/// in the plain `texts`. Where any number of names is welcome, none is refused for being one too
/// many, so the judgement should be `strict`. Linear in the texts.
[[nodiscard]] std::vector<StrayWord> find_stray_names(std::span<const std::string_view> texts,
                                                      const Names& names,
                                                      std::span<const std::string_view> suspects,
                                                      bool strict, Quota& quota);

}  // namespace truncres::text
