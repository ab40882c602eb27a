#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "api/problem.hpp"
#include "base/meter.hpp"

namespace truncres::api {

/// Text with its typography undone, so that the lexer meets one spelling of everything: Unicode
/// operators, superscripts and LaTeX become ASCII, continued lines are joined, and SymPy's
/// Poly(...) loses its generators. What is not understood stays, for the parser to refuse.
class Spelling {
 public:
  /// Linear in `original`, which must outlive this. Plain text is not copied.
  Spelling(std::string_view original, Meter& meter);

  [[nodiscard]] std::string_view plain() const { return copy_.empty() ? original_ : copy_; }

  /// Where the byte at `offset` of plain() came from. Linear in the text.
  [[nodiscard]] Position origin(std::size_t offset) const;

 private:
  void unwrap_poly();

  std::string_view original_;
  std::string copy_;
  Meter& meter_;
};

}  // namespace truncres::api
