#include "text/paste/reader.hpp"

#include <algorithm>
#include <utility>

#include "text/formula/inference.hpp"
#include "text/formula/messages.hpp"
#include "text/formula/stray_words.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"
#include "text/paste/latex.hpp"

namespace truncres::text {
namespace {

bool has_j_only_behind_digits(std::string_view text) {
  std::size_t at = text.find('j');
  while (at != npos && is_digit(byte_at(text, at - 1))) at = text.find('j', at + 1);
  return at == npos;
}

}  // namespace

TextReader::TextReader(std::span<const std::string_view> texts, DeclaredNames declared,
                       Quota& quota, bool all_names, std::vector<std::string>* moduli)
    : declared_(std::move(declared)), quota_(quota), all_names_(all_names), dropped_(texts.size()) {
  erase_comments(texts, moduli);
  drop_labels();
  doubt_inferred_names();
}

void TextReader::infer_names(std::span<const std::string_view> texts) {
  if (!all_names_) {
    names_ = infer_variable(declared_, texts, quota_);
    return;
  }
  InferredNames inferred = infer_all_names(declared_, texts, quota_);
  names_ = std::move(inferred.names);
  warnings_ = std::move(inferred.warnings);
}

/// A line after `--` is a comment unless it is a polynomial in the names, which come from the other
/// lines. So texts that have such a line are gone through twice.
void TextReader::erase_comments(std::span<const std::string_view> texts,
                                std::vector<std::string>* moduli) {
  const auto prepare = [&](const IsFormula& is_formula) {
    texts_.clear();
    for (const std::string_view text : texts) {
      texts_.push_back(std::make_unique<PastedText>(text, is_formula, moduli, quota_));
      if (declared_.splits_latex && declared_.syntax == Syntax::standard &&
          is_plainly_latex(text)) {
        std::vector<std::string_view> body;
        texts_.back()->list_named_parts(texts_.back()->heads().size(), body);
        for (const std::string_view part : body) find_latex_products(part, declared_, quota_);
      }
      // In I = y^2, no imaginary unit is meant.
      const std::vector<Head>& heads = texts_.back()->heads();
      if (!heads.empty() && heads.back().is_variable() && heads.back().name == "I" &&
          !declared_.has("I")) {
        declared_.roots = RootRule::ignored;
      }
    }
    infer_names(without_labels());
  };
  bool in_doubt = false;
  prepare([&](std::string_view, bool) { return !(in_doubt = true); });
  if (!in_doubt) return;
  const bool has_variable =
      declared_.variable || names_.occurs(names_.variable, without_labels(), quota_);
  prepare([&](std::string_view line, bool after_operand) {
    return continues_polynomial(line, after_operand, names_, has_variable, quota_);
  });
}

void TextReader::drop_labels() {
  const auto has_head = [](const auto& pasted) { return !pasted->heads().empty(); };
  if (std::none_of(texts_.begin(), texts_.end(), has_head)) return;
  const std::vector<std::string_view> rest = without_labels();
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    const std::vector<Head>& heads = texts_[i]->heads();
    while (dropped_[i] < heads.size() && is_label(heads[dropped_[i]], rest)) ++dropped_[i];
  }
  std::vector<std::string_view> kept;
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    texts_[i]->drop_heads(dropped_[i]);
    texts_[i]->list_named_parts(dropped_[i], kept);
  }
  infer_names(kept);
}

void TextReader::doubt_inferred_names() {
  std::vector<std::string_view> suspects;
  const auto suspect = [&](std::string_view name) {
    if (!is_one_of(name, " x y X Y ") && !declared_.has(name)) suspects.push_back(name);
  };
  suspect(names_.variable);
  std::for_each(names_.parameters.begin(), names_.parameters.end(), suspect);
  if (suspects.empty()) return;

  std::vector<std::string_view> texts;
  std::vector<std::string_view> bodies;
  for (const auto& pasted : texts_) {
    texts.push_back(pasted->spelling().plain());
    pasted->list_named_parts(pasted->heads().size(), bodies);
  }
  const bool strict = all_names_ && declared_.third_name == ThirdName::adopted;
  for (StrayWord& stray : find_stray_names(texts, names_, suspects, strict, quota_)) {
    texts_[stray.text_index]->add_doubt(std::move(stray.doubt));
  }
  for (std::size_t i = 0; i < texts_.size(); ++i) doubt_kept_head(i, bodies);
  if (declared_.roots != RootRule::adjoined) return;
  for (const std::string_view name : suspects) {
    if (is_one_of(name, " i im ii ") ||
        (name == "j" && std::ranges::all_of(bodies, has_j_only_behind_digits))) {
      warnings_.push_back(quote(name) + " was taken as a name; the imaginary unit is I");
    } else if (is_one_of(name, " pi Pi π ")) {
      warnings_.push_back(quote(name) + " was taken as a name, and not as the number");
    }
  }
}

void TextReader::doubt_kept_head(std::size_t index, std::span<const std::string_view> bodies) {
  PastedText& text = *texts_[index];
  if (dropped_[index] == text.heads().size()) return;
  const Head& head = text.heads()[dropped_[index]];
  if (head.kind == Head::Kind::variable || is_one_of(head.name, " x y X Y ") ||
      declared_.has(head.name)) {
    return;
  }
  const std::string remedy = "; if it is a label, write ':='";
  const bool is_lone = names_.has(head.name) && !names_.occurs(head.name, bodies, quota_);
  if (names_.has_only_variables()) {
    if (is_lone) text.add_warning(quote(head.name) + " was taken as the variable" + remedy);
  } else if (is_lone) {
    text.add_doubt(
        {advise_declaring(quote(head.name) + " could be a label or a name" + remedy, head.name),
         head.begin});
  } else if (head.kind != Head::Kind::doubtful_variable || !names_.has(head.name)) {
    text.add_warning(quote(head.name) +
                     " was read as the left side of an equation; if it is a label, leave it out");
  }
}

bool TextReader::is_always_variable(const Head& head) const {
  return head.is_variable() || head.name == "x" || head.name == "y" ||
         (!head.name.empty() && declared_.has(head.name));
}

bool TextReader::is_label(const Head& head, std::span<const std::string_view> rest) const {
  if (head.kind == Head::Kind::prompt) return true;
  if (is_always_variable(head) || names_.make_up(head.name)) return false;
  if (Names{names_.eliminate, head.name, names_.syntax}.occurs(head.name, rest, quota_))
    return false;
  if ((head.name == "X" || head.name == "Y") && !head.arguments.empty()) {
    // As in X(t) = t^2, the capital stands in where the small letter does not occur.
    const char small = static_cast<char>(head.name[0] | 0x20);
    const auto has_small = [small](std::string_view text) { return text.find(small) != npos; };
    return has_small(head.arguments) || std::any_of(rest.begin(), rest.end(), has_small);
  }
  if (head.kind != Head::Kind::word || declared_.variable) return true;
  const Names alone{names_.eliminate, {}, names_.syntax};
  return has_word(rest, names_.syntax, quota_,
                  [&](std::string_view word) { return !alone.make_up(word); });
}

std::vector<std::string_view> TextReader::without_labels() const {
  std::vector<std::string_view> parts;
  for (const auto& pasted : texts_) {
    const std::vector<Head>& heads = pasted->heads();
    const auto first_variable = std::find_if(
        heads.begin(), heads.end(), [&](const Head& head) { return is_always_variable(head); });
    pasted->list_named_parts(first_variable - heads.begin(), parts);
  }
  return parts;
}

}  // namespace truncres::text
