// Layout that carries a meaning on the page, and would be misread as a formula on one line.
#pragma once

#include <optional>
#include <string_view>

#include "text/formula/doubt.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

/// Refuses output in two dimensions: exponents on a line above their bases, and fraction bars.
/// `uncommented` is `original` with its comments erased. Linear in the text.
void refuse_two_dimensions(std::string_view original, std::string_view uncommented, Quota& quota);

/// Looks for a bracketed number at the start or the end of plain `text`, with no operator beside
/// it. A polynomial that had a label counts as an equation. Linear at worst.
[[nodiscard]] std::optional<Doubt> find_equation_number(std::string_view text, bool labelled,
                                                        Quota& quota);

/// How far apart a gap sets two tokens.
enum class Gap {
  /// At most one space.
  narrow,
  wide,
  tab,
  /// A line break with a space beside it, as where a long product is wrapped.
  wrapped_line,
  /// A line break alone, or after a comment.
  line_break,
  after_formula,
  blank_line,
};

[[nodiscard]] Gap classify_gap(std::string_view gap);

}  // namespace truncres::text
