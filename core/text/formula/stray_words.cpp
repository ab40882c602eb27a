#include "text/formula/stray_words.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "text/formula/messages.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// Words of prose and of commands, in lower case.
constexpr std::string_view prose_words =
    " and or not where with for of in is if then let the to over at by vs versus und et end done "
    "quit print return solve find plot expand factor simplify ideal poly polynomial curve equation "
    "eq eqn syms var input output out result answer ans qed sage gp ";

/// A word with the text on either side of it, and the gaps between.
struct Surroundings {
  Surroundings(std::string_view text, const Token& token)
      : word(token.text),
        gap_before(trailing_gap(text.substr(0, token.offset))),
        gap_after(leading_gap(text.substr(token.offset + word.size()))),
        before(text.substr(0, token.offset - gap_before.size())),
        after(text.substr(token.offset + word.size() + gap_after.size())) {}

  [[nodiscard]] char previous() const { return before.empty() ? '\0' : before.back(); }
  [[nodiscard]] char next() const { return byte_at(after, 0); }

  std::string_view word;
  std::string_view gap_before;
  std::string_view gap_after;
  std::string_view before;
  std::string_view after;
};

bool has_space(std::string_view gap) { return gap.find_first_not_of(token_break) != npos; }

bool only_punctuation(std::string_view text) {
  return std::all_of(text.begin(), text.end(),
                     [](char c) { return is_gap(c) || c == ';' || c == ':' || c == '.'; });
}

bool is_prose(std::string_view word) {
  std::string lowered(word);
  for (char& c : lowered) c = is_ascii_letter(c) ? static_cast<char>(c | 0x20) : c;
  return is_one_of(lowered, prose_words);
}

/// As in O(x^5), O(7), O[x]^5 and \mathcal{O}(x^5).
bool is_order_term(const Surroundings& at) {
  if (at.word.starts_with("O(")) return true;
  if (at.word == "o") return at.gap_after.empty() && at.next() == '(';
  const std::string_view rest = at.after.substr(at.next() == '}' ? 1 : 0);
  return at.word == "O" && is_opening_bracket(byte_at(rest, leading_gap(rest).size()));
}

/// As in Fortran's 1.5d0, Maxima's 1.5b-3, Julia's 1.5f0, and 0b101.
bool is_part_of_number(const Surroundings& at) {
  if (!at.gap_before.empty() || stem_of(at.word).size() != 1) return false;
  const std::size_t last = at.before.find_last_not_of("0123456789");
  const std::string_view digits = at.before.substr(last + 1);
  const bool numbered = is_digit(byte_at(at.word, 1));
  if (byte_at(at.before, last) != '.') {
    return digits == "0" && numbered && is_one_of(stem_of(at.word), " b o ");
  }
  const bool signed_exponent = at.word.size() == 1 && at.gap_after.empty() &&
                               (at.next() == '-' || at.next() == '+') &&
                               is_digit(byte_at(at.after, 1));
  return (numbered || signed_exponent) && is_one_of(stem_of(at.word), " b d D f q Q ");
}

/// As in dx/dt, d/dt and \frac{dx}{dt}.
bool is_leibniz_notation(const Surroundings& at) {
  if (at.word[0] != 'd' || letter_count(at.word) > 2) return false;
  const std::string_view below =
      at.after.substr(std::min(at.after.find_first_not_of("/{}"), at.after.size()));
  if (at.after.starts_with("/d") || at.after.starts_with("}{d"))
    return letter_length(below.substr(1)) != 0;
  if (!at.before.ends_with('/') && !at.before.ends_with("}{")) return false;
  const std::string_view above = at.before.substr(0, at.before.find_last_not_of("/{}") + 1);
  return letter_count(at.word) == 2 &&
         (above.ends_with('d') || byte_at(above, above.size() - 2) == 'd');
}

/// As in (a), (2b), (ii) or (cusp), at the start or the end of the text and set off by a space.
bool is_tag(const Surroundings& at) {
  const std::size_t open = at.before.find_last_not_of("0123456789.");
  if (!is_opening_bracket(byte_at(at.before, open)) || byte_at(at.before, open) == '{' ||
      !is_closing_bracket(at.next())) {
    return false;
  }
  if (!is_unusual_name(at.word) &&
      !is_one_of(stem_of(at.word), " a b c A B C i ii iv I II QQ ZZ ")) {
    return false;
  }
  const std::string_view left = at.before.substr(0, open);
  const std::string_view right = at.after.substr(1);
  if (trailing_gap(left).size() == left.size()) {
    return has_space(leading_gap(right)) && !is_operator(byte_at(trimmed(right), 0));
  }
  return only_punctuation(right) && has_space(trailing_gap(left)) &&
         !is_operator(trimmed(left).back());
}

/// Whether a space, and no operator, joins the word to a neighbour.
bool stands_loose(const Surroundings& at) {
  const bool starts_operand = is_alphanumeric(at.next()) || is_opening_bracket(at.next());
  return (ends_operand(at.previous()) && has_space(at.gap_before)) ||
         (starts_operand && has_space(at.gap_after));
}

/// Whether the word starts the text, and has the first line to itself.
bool is_title(const Surroundings& at) {
  const bool goes_on = is_operator(at.next()) && (at.next() != '-' || is_gap(byte_at(at.after, 1)));
  return at.before.empty() && has_line_break(at.gap_after) && !at.after.empty() && !goes_on;
}

Doubt could_be(const Token& word, const std::string& what, bool likely = true) {
  return {advise_declaring(quote(word.text) + " could be " + what, word.text), word.offset, likely};
}

Doubt could_be_tag(const Token& word) {
  return could_be(word, "an equation number or a remark, to be left out");
}

/// What a strict judgement adds. `writes_products` says that the text has no need of spaces for
/// them.
std::optional<Doubt> strict_doubt(const Surroundings& at, const Token& word, bool writes_products) {
  if (const char32_t first = decode_utf8(word.text).value; first >= U'Ѐ' && first <= U'ӿ') {
    return could_be(word, "a Cyrillic letter that was typed for a Latin one");
  }
  if (word.text.size() > 2 && is_function_name(word.text) && stands_loose(at))
    return could_be(word, "a function");
  if (word.text == "f" && at.gap_before.empty() &&
      byte_at(at.before, at.before.find_last_not_of("0123456789")) == '.') {
    return could_be(word, "the suffix of the number before it");
  }
  if (!writes_products || !stands_loose(at)) return std::nullopt;
  return could_be(word, "a label or a word of prose, to be left out", is_unusual_name(word.text));
}

}  // namespace

std::optional<Doubt> doubt_about_word(std::string_view text, const Token& word) {
  const Surroundings at(text, word);
  if (const auto command = mangled_command(text, word.offset)) {
    return Doubt{explain_mangled(*command), word.offset};
  }
  if (is_order_term(at)) {
    return Doubt{{"a tail O(...) is no part of a polynomial; leave it out",
                  {{"for a series of that order", {Change::give("k")}}}},
                 word.offset};
  }
  if (is_leibniz_notation(at)) {
    return Doubt{
        "a differential equation is no polynomial; give its right side alone, and write "
        "diff(f, t) for the derivative of a polynomial",
        word.offset};
  }
  if (is_part_of_number(at))
    return could_be(word, "part of the number before it, so write e for it");
  if (is_tag(at)) return could_be_tag(word);
  if (is_one_of(word.text.substr(0, 2), " Â Ã â Î Ï ")) {
    return could_be(word, "a part of a sign in UTF-8 that was read in another encoding");
  }
  const bool unusual = is_unusual_name(word.text);
  if (unusual && at.before.ends_with("--") && !is_operator(at.next())) {
    return could_be(word, "a comment, which after '--' needs a line of its own");
  }
  const bool starts_sum = at.before.empty() && has_space(at.gap_after) && at.next() == '-' &&
                          !is_gap(byte_at(at.after, 1));
  if (is_prose(word.text) && (stands_loose(at) || is_title(at) || starts_sum)) {
    return could_be(word, "a word of prose, to be left out");
  }
  const bool alone = at.before.empty() && only_punctuation(at.after);
  if (unusual && (stands_loose(at) || is_title(at) || starts_sum || alone)) {
    return could_be(word, "a title or a word of prose, to be left out", is_title(at));
  }
  if (is_function_letter(word.text) && at.previous() == '=' && only_punctuation(at.after)) {
    return could_be(word, "a label, which goes in front", false);
  }
  if (is_one_of(word.text, " f g h F G H D ") && at.gap_after.empty() && at.next() == '(') {
    return could_be(word, "a function", false);
  }
  return std::nullopt;
}

std::optional<Advice> doubt_about_root(std::string_view text, const Token& previous,
                                       const Token& word) {
  const Surroundings at(text, word);
  if (word.text == "I" && is_tag(at)) return could_be_tag(word).reason;
  if (word.text != "j") return std::nullopt;
  // To Python, 2j is one number.
  std::string_view before = text.substr(0, previous.offset);
  before.remove_suffix(trailing_gap(before).size());
  const bool is_bound = before.ends_with('/') || before.ends_with('^') || before.ends_with("**") ||
                        at.next() == '^' || at.after.starts_with("**");
  if (!is_bound) return std::nullopt;
  return quote(std::string(previous.text) + 'j') +
         " could be one number or a product, which differ here; add brackets";
}

std::vector<StrayWord> find_stray_names(std::span<const std::string_view> texts, const Names& names,
                                        std::span<const std::string_view> suspects, bool strict,
                                        Quota& quota) {
  std::map<std::string_view, std::optional<StrayWord>> in_doubt;
  for (const std::string_view name : suspects) in_doubt[name];
  std::vector<StrayWord> found;
  for (std::size_t index = 0; index < texts.size(); ++index) {
    const std::string_view text = texts[index];
    const bool writes_products =
        strict && (names.syntax == Syntax::singular || text.find('*') != npos);
    Lexer lexer(text, names.syntax, quota);
    for (Token word = lexer.next_word(); word.kind != TokenKind::end; word = lexer.next_word()) {
      if (in_doubt.empty() && !strict) return found;
      quota.work(word.text.size() * names.parameters.size() / 8);
      if (!names.make_up(word.text)) continue;
      const Surroundings at(text, word);
      if (strict && is_tag(at) && std::ranges::count(suspects, word.text) != 0) {
        return {{index, could_be_tag(word)}};
      }
      for (std::string_view rest = word.text; !rest.empty() && !in_doubt.empty();) {
        const NameMatch factor = names.match(rest);
        rest.remove_prefix(factor.length());
        const auto entry = in_doubt.find(factor.name);
        if (entry == in_doubt.end()) continue;
        std::optional<Doubt> doubt = doubt_about_word(text, word);
        if (strict && (!doubt || !doubt->likely)) {
          if (auto graver = strict_doubt(at, word, writes_products)) doubt = std::move(graver);
        }
        if (!doubt) {
          in_doubt.erase(entry);
        } else if (!entry->second || (doubt->likely && !entry->second->doubt.likely)) {
          entry->second = {index, *doubt};
        }
      }
    }
  }
  for (auto& [name, stray] : in_doubt) {
    if (stray) found.push_back(std::move(*stray));
  }
  return found;
}

}  // namespace truncres::text
