// Text that lists terms by their exponents of x and y:
//
//   CGAL's format    P[2(0,P[3(3,-1)])(2,P[0(0,1)])]   the degree, then (exponent, coefficient)
//                                                      pairs, with y outermost
//   a table          [3,0] -1                          a line for each term c x^i y^j
//                    [0,2] 1
#pragma once

#include <string_view>

#include "text/formula/calculator.hpp"
#include "text/formula/names.hpp"
#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"

namespace truncres::text {

/// Whether plain `text` starts like one of the two forms. No formula starts like either.
[[nodiscard]] bool is_cgal(std::string_view text, Quota& quota);
[[nodiscard]] bool is_table(std::string_view text, Quota& quota);

struct TermList {
  CountedOperand operand;
  /// Whether the text is a table with i >= j on every line, which is half of a symmetric one.
  bool mirrored = false;
};

/// Reads either form. Its y is the eliminated variable, unless `names` eliminate x or keep y.
/// Linear in the text and in the dense size of the result.
[[nodiscard]] TermList parse_term_list(const Spelling& text, const Names& names,
                                       const Algebra& algebra, Quota& quota);

}  // namespace truncres::text
