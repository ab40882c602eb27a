#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula/calculator.hpp"
#include "text/formula/doubt.hpp"
#include "text/formula/scope.hpp"
#include "text/formula/sympy_poly.hpp"
#include "text/lexical/scanning.hpp"
#include "text/lexical/spelling.hpp"
#include "text/paste/comments.hpp"
#include "text/paste/heads.hpp"

namespace truncres::text {

struct ParsedText {
  CountedOperand operand;
  /// Whether the eliminated name occurs, even if only in terms that cancel.
  bool has_eliminated_name = false;
  std::vector<std::string> warnings{};
  /// As in ParsedFormula.
  std::vector<AlgebraPolynomial> divisors{};
};

/// One polynomial as it was pasted, with its comments, prompts and labels. Whether a label may be
/// dropped depends on the other polynomials too, so the caller decides that before read().
class PastedText {
 public:
  /// Linear in `original`, which must outlive this. Refuses nothing but what is over a limit.
  /// Given `moduli`, it takes PARI's polynomial ones out of the text, and adds them to that list.
  PastedText(std::string_view original, const IsFormula& is_formula,
             std::vector<std::string>* moduli, Quota& quota);
  PastedText(const PastedText&) = delete;
  PastedText& operator=(const PastedText&) = delete;

  /// The text without comments and dropped heads.
  [[nodiscard]] const Spelling& spelling() const { return spelling_; }

  /// The heads in order, as in `sage: f = ...`. Only the last can be a variable by its kind.
  [[nodiscard]] const std::vector<Head>& heads() const { return heads_; }

  /// Appends the parts of the text in which to look for names, from head number `first_head` on.
  void list_named_parts(std::size_t first_head, std::vector<std::string_view>& parts) const;

  /// Drops the first `count` heads. The next one, if any, becomes the left side of an equation.
  void drop_heads(std::size_t count);

  /// Makes read() refuse the text, or warn.
  void add_doubt(Doubt doubt) { doubts_.push_back(std::move(doubt)); }
  void add_warning(std::string warning) { warnings_.push_back(std::move(warning)); }

  /// Expands the polynomial. Throws a ParseError with the line and column in the original.
  [[nodiscard]] ParsedText read(Scope& scope);

 private:
  void make_equation(const Head& head);
  void settle(const std::optional<Doubt>& doubt);

  std::string_view original_;
  Quota& quota_;
  std::string buffer_;
  std::string_view uncommented_;
  Spelling spelling_;
  std::vector<Head> heads_;
  PolyArguments poly_;
  bool lists_terms_ = false;
  bool had_label_ = false;
  std::vector<Doubt> doubts_;
  std::vector<std::string> warnings_;
};

}  // namespace truncres::text
