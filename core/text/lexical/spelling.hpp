#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "text/advice.hpp"
#include "text/lexical/scanning.hpp"
#include "text/position.hpp"

namespace truncres::text {

/// Text with its typography undone, so that the lexer meets one spelling of everything: Unicode
/// operators, superscripts and LaTeX become ASCII, and continued lines are joined. What is not
/// understood stays, for the parser to refuse.
class Spelling {
 public:
  /// Respells `uncommented`, which is `original` with its comments erased, in linear time. Both
  /// must outlive this. Text that is plain already is not copied.
  Spelling(std::string_view original, std::string_view uncommented, Quota& quota);
  Spelling(std::string_view text, Quota& quota) : Spelling(text, text, quota) {}

  [[nodiscard]] std::string_view plain() const { return copy_.empty() ? uncommented_ : copy_; }

  /// Fills a range of plain() with `filler`. Earlier views of plain() may not show the change.
  void overwrite(std::size_t begin, std::size_t end, char filler);

  /// Where in the original the byte at `offset` of plain() came from. Linear in the text.
  [[nodiscard]] std::size_t original_offset(std::size_t offset) const;

  /// Throws a ParseError that gives the line and column of `offset` of plain() in the original.
  [[noreturn]] void refuse(std::size_t offset, const Advice& reason) const;
  /// Rethrows the exception being handled. InvalidInput becomes a ParseError at `offset`.
  [[noreturn]] void rethrow_at(std::size_t offset) const;

 private:
  std::string_view original_;
  std::string_view uncommented_;
  std::string copy_;
  Quota& quota_;
};

/// Throws a ParseError.
[[noreturn]] void refuse_text(Position position, const Advice& reason, bool over_limit = false);

}  // namespace truncres::text
