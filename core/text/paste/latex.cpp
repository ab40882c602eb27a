#include "text/paste/latex.hpp"

#include <algorithm>
#include <array>
#include <truncres/algebra.hpp>

#include "text/formula/stray_words.hpp"
#include "text/formula/vocabulary.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

constexpr std::size_t most_products = 4 * Algebra::most_parameters;

/// Mathematica's \[Alpha], and a backslash that joins two lines, are none.
bool has_command(std::string_view text) {
  for (std::size_t at = text.find('\\'); at != npos; at = text.find('\\', at + 1)) {
    const char next = byte_at(text, at + 1);
    if (is_ascii_letter(next) || next == '(' || next == ']') return true;
  }
  return false;
}

bool is_product(std::string_view word, const DeclaredNames& declared) {
  if (letter_count(word) < 2 || word.find_first_not_of("xyXY") == npos) return false;
  for (std::string_view rest = word; !rest.empty(); rest.remove_prefix(latex_name_length(rest))) {
    if (latex_name_length(rest) == 0) return false;
  }
  const std::string_view stem = stem_of(word);
  if (is_greek_letter(stem) || is_reserved(stem) || is_function_name(stem) || stem == "eps")
    return false;
  const auto is_within = [&](const std::string& name) {
    return letter_count(name) > 1 && word.find(name) != npos;
  };
  return std::ranges::none_of(declared.parameters, is_within) && !is_within(declared.generator) &&
         !is_within(declared.variable.value_or("")) && !is_within(declared.eliminate.value_or(""));
}

}  // namespace

bool is_plainly_latex(std::string_view original) {
  const std::size_t dollar = original.find('$');
  const bool has_dollars = dollar != npos && byte_at(original, dollar + 1) != '.' &&
                           original.find('$', dollar + 1) != npos;
  constexpr std::array others{"*", "\\math", "\\text", "\\operatorname", "\\rm", "\\it"};
  return (has_dollars || has_command(original)) &&
         std::ranges::none_of(others,
                              [&](const char* other) { return original.find(other) != npos; });
}

void find_latex_products(std::string_view text, DeclaredNames& declared, Quota& quota) {
  std::vector<std::string>& products = declared.products;
  Lexer lexer(text, Syntax::standard, quota);
  for (Token word = lexer.next_word(); word.kind != TokenKind::end; word = lexer.next_word()) {
    if (products.size() == most_products) return;
    quota.work(products.size() + declared.parameters.size());
    if (is_product(word.text, declared) && std::ranges::count(products, word.text) == 0 &&
        !doubt_about_word(text, word).value_or(Doubt{"", 0, false}).likely) {
      products.emplace_back(word.text);
    }
  }
}

}  // namespace truncres::text
