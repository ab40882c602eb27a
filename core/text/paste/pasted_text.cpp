#include "text/paste/pasted_text.hpp"

#include <algorithm>
#include <utility>

#include "text/formula/layout.hpp"
#include "text/formula/parser.hpp"
#include "text/formula/term_lists.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"
#include "text/notation.hpp"
#include "text/paste/moduli.hpp"

namespace truncres::text {
namespace {

/// As many as `> f := (x, y) -> t = ...` has.
constexpr std::size_t most_heads = 4;

std::string explain_clearing(const std::optional<AlgebraPolynomial>& denominator,
                             const Scope& scope, Quota& quota) {
  constexpr std::size_t longest = 200;
  if (!denominator) return "its divisors were cancelled";
  const AlgebraNames names = scope.written_names();
  std::string text;
  append_polynomial(text, *denominator, Notation(names, {}), quota);
  if (text.size() > longest) text = text.substr(0, text.rfind(' ', longest) + 1) + "...";
  return "it was multiplied by its denominator, " + text;
}

}  // namespace

PastedText::PastedText(std::string_view original, const IsFormula& is_formula,
                       std::vector<std::string>* moduli, Quota& quota)
    : original_(original),
      quota_(quota),
      uncommented_(erase_comments(original, is_formula, buffer_, quota)),
      spelling_(original, uncommented_, quota) {
  if (moduli != nullptr) take_polynomial_moduli(spelling_, *moduli, quota);
  std::size_t body = 0;
  while (heads_.size() < most_heads && (heads_.empty() || !heads_.back().is_variable())) {
    std::optional<Head> head = find_head(spelling_.plain(), body, quota);
    if (!head) break;
    body = head->end;
    heads_.push_back(std::move(*head));
  }
  poly_ = unwrap_poly(spelling_, body, quota);
  const std::string_view rest = spelling_.plain().substr(body);
  lists_terms_ = is_cgal(rest, quota) || is_table(rest, quota);
}

void PastedText::list_named_parts(std::size_t first_head,
                                  std::vector<std::string_view>& parts) const {
  if (lists_terms_) return;
  const std::size_t body = heads_.empty() ? 0 : heads_.back().end;
  for (std::size_t i = first_head; i < heads_.size(); ++i) parts.emplace_back(heads_[i].name);
  parts.push_back(spelling_.plain().substr(body));
  if (!poly_.generator.empty()) parts.emplace_back(poly_.generator);
}

void PastedText::drop_heads(std::size_t count) {
  if (count > 0) {
    const std::size_t begin = heads_[0].begin;
    const std::size_t end = heads_[count - 1].end;
    had_label_ = std::any_of(heads_.begin(), heads_.begin() + static_cast<std::ptrdiff_t>(count),
                             [](const Head& head) { return head.kind != Head::Kind::prompt; });
    add_warning(quote(spelling_.plain().substr(begin, end - begin)) + " was dropped as a " +
                (had_label_ ? "label" : "prompt"));
    spelling_.overwrite(begin, end, erased);
  }
  if (count < heads_.size()) make_equation(heads_[count]);
}

void PastedText::make_equation(const Head& head) {
  if (spelling_.plain()[head.sign] == ':') {
    return add_doubt({quote(head.name) + " is a variable, so it cannot be a label too; leave out " +
                          "the assignment, or write '=' for an equation",
                      head.begin});
  }
  spelling_.overwrite(head.begin, head.name_end - head.name.size(), erased);
  if (head.arguments.empty()) return;
  add_warning(quote(head.name + '(' + head.arguments + ')') + " was read as the variable " +
              quote(head.name) + "; write '*' for a product");
  spelling_.overwrite(head.name_end, head.sign, erased);
}

ParsedText PastedText::read(Scope& scope) {
  if (lists_terms_) {
    TermList list = parse_term_list(spelling_, scope.names, scope.algebra, quota_);
    if (list.mirrored) {
      add_warning("the table has i >= j on every line, so each [i,j] was taken for [j,i] as well");
    }
    return {std::move(list.operand), true, std::move(warnings_)};
  }
  refuse_two_dimensions(original_, uncommented_, quota_);
  for (const Doubt& doubt : doubts_) settle(doubt);
  settle(find_equation_number(spelling_.plain(), had_label_, quota_));
  ParsedFormula formula = parse_formula(spelling_, poly_, scope, quota_);
  settle(formula.doubt);
  if (!formula.divisors.empty()) add_warning(explain_clearing(formula.denominator, scope, quota_));
  return {std::move(formula.operand), formula.has_eliminated_name, std::move(warnings_),
          std::move(formula.divisors)};
}

void PastedText::settle(const std::optional<Doubt>& doubt) {
  if (!doubt) return;
  if (doubt->likely) spelling_.refuse(doubt->offset, doubt->reason);
  add_warning(describe(position_of(original_, spelling_.original_offset(doubt->offset))) + ": " +
              doubt->reason.cause);
}

}  // namespace truncres::text
