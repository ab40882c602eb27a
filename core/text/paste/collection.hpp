// A file that holds several polynomials: parted by `;`, `,` or a blank line, each with a label, as
// a list in brackets, in msolve's format, or as CGAL's lines after a count.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula/names.hpp"
#include "text/lexical/scanning.hpp"

namespace truncres::text {

struct Collection {
  /// The first few polynomials. Each keeps its line and column in the file, behind white space.
  std::vector<std::string> texts{};
  std::size_t count = 0;
  /// What the first two lines of msolve's format say.
  std::vector<std::string> names{};
  std::string characteristic{};
  std::vector<std::string> warnings{};
};

/// Cuts `file` into polynomials, and keeps at most `most` of them. Linear in the file for a given
/// `most`. What is not understood stays in one piece, for the parser to refuse.
[[nodiscard]] Collection split_polynomials(std::string_view file, std::size_t most,
                                           const DeclaredNames& declared, Quota& quota);

}  // namespace truncres::text
