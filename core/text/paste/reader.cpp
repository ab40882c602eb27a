#include "text/paste/reader.hpp"

#include <algorithm>
#include <utility>

#include "text/formula/stray_words.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {

TextReader::TextReader(std::span<const std::string_view> texts, DeclaredNames declared,
                       Quota& quota)
    : declared_(std::move(declared)), quota_(quota), dropped_(texts.size()) {
  erase_comments(texts);
  drop_labels();
  if (!declared_.variable && !is_one_of(names_.variable, " x y X Y ")) doubt_inferred_variable();
}

/// A line after `--` is a comment unless it is a polynomial in the names, which come from the other
/// lines. So texts that have such a line are gone through twice.
void TextReader::erase_comments(std::span<const std::string_view> texts) {
  const auto prepare = [&](const IsFormula& is_formula) {
    texts_.clear();
    for (const std::string_view text : texts) {
      texts_.push_back(std::make_unique<PastedText>(text, is_formula, quota_));
    }
    names_ = infer_names(declared_, without_labels(), quota_);
  };
  bool in_doubt = false;
  prepare([&](std::string_view, bool) { return !(in_doubt = true); });
  if (!in_doubt) return;
  const bool has_variable = declared_.variable || names_.variable_occurs(without_labels(), quota_);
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
  names_ = infer_names(declared_, kept, quota_);
}

void TextReader::doubt_inferred_variable() {
  std::vector<std::string_view> texts;
  std::vector<std::string_view> bodies;
  for (const auto& pasted : texts_) {
    texts.push_back(pasted->spelling().plain());
    pasted->list_named_parts(pasted->heads().size(), bodies);
  }
  if (auto stray = find_stray_variable(texts, names_, quota_)) {
    return texts_[stray->text_index]->add_doubt(std::move(stray->doubt));
  }
  for (std::size_t i = 0; i < texts_.size(); ++i) {
    const std::vector<Head>& heads = texts_[i]->heads();
    if (dropped_[i] == heads.size()) continue;
    const Head& head = heads[dropped_[i]];
    if (head.name == names_.variable && head.kind != Head::Kind::variable &&
        !names_.variable_occurs(bodies, quota_)) {
      texts_[i]->add_warning(quote(head.name) +
                             " was taken as the variable; if it is a label, write ':='");
    }
  }
}

bool TextReader::is_always_variable(const Head& head) const {
  return head.is_variable() || head.name == "x" || head.name == "y" ||
         head.name == declared_.eliminate || head.name == declared_.variable;
}

bool TextReader::is_label(const Head& head, std::span<const std::string_view> rest) const {
  if (head.kind == Head::Kind::prompt) return true;
  if (is_always_variable(head) || names_.make_up(head.name)) return false;
  if (Names{names_.eliminate, head.name, names_.syntax}.variable_occurs(rest, quota_)) return false;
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
