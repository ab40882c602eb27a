// The head of a text: what stands before a polynomial to name it, such as `f(x, y) =` or a prompt.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "text/lexical/scanning.hpp"

namespace truncres::text {

struct Head {
  /// What the head is, unless its name is in use as a variable.
  enum class Kind {
    /// `>>>`, `Out[1]=` or `(x, y) ->`, which has no name.
    prompt,
    /// `f :=`, `name:`, `name(x, y) =`, `poly name =`, or `f =` for f, g, h, p or q.
    label,
    /// `curve1 =`: a label if the polynomials have a variable without it.
    word,
    /// `z =`, for u to z.
    variable,
    /// `t =`, for any other name.
    doubtful_variable,
  };

  [[nodiscard]] bool is_variable() const {
    return kind == Kind::variable || kind == Kind::doubtful_variable;
  }

  Kind kind = Kind::prompt;
  std::string name{};
  /// What stands between the brackets of `f(x, y) =`.
  std::string arguments{};
  /// Offsets of the head, of the end of its name, and of its `=`, `:=` or `:`.
  std::size_t begin = 0;
  std::size_t name_end = 0;
  std::size_t sign = 0;
  std::size_t end = 0;
};

/// The head that stands at `offset` of plain `text`, perhaps after a gap, if something follows it.
/// Linear in the gaps within and around the head.
[[nodiscard]] std::optional<Head> find_head(std::string_view text, std::size_t offset,
                                            Quota& quota);

}  // namespace truncres::text
