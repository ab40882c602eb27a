#include "text/formula/vocabulary.hpp"

#include <algorithm>

#include "text/formula/roots.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

/// Whether `word` could as well be a product with the eliminated name, or with x or y.
bool could_be_product(std::string_view word, std::string_view eliminate) {
  if (is_greek_letter(word)) return false;
  // As in ty, yt, x_1y or x2y3. But y_1 is no product, nor is y1, which Singular never prints.
  const std::string_view before = word.substr(0, word.rfind(eliminate));
  if (before.size() < word.size()) {
    const std::string_view after = word.substr(before.size() + eliminate.size());
    const bool power =
        !is_digit(eliminate.back()) && to_word(after.substr(0, skip_digits(after, 0))) > 1;
    const bool factor = letter_count(word) == letter_count(eliminate) + 1 ||
                        (before.find_first_of("_0123456789") != npos);
    if (power || factor) return true;
  }
  // As in ax, or xy where neither is eliminated.
  const std::string_view stem = word.substr(0, word.find_first_of("_["));
  const std::size_t letters = letter_count(stem);
  return letters > 1 && stem.find_first_of("xy") != npos && (letters <= 3 || has_short_form(stem));
}

}  // namespace

void Vocabulary::add(std::string_view text, const Token& word, const Names& declared) {
  const char next = byte_at(text, word.offset + word.text.size());
  const bool called = next == '(' || next == '[';
  std::string_view rest = word.text;
  if (std::ranges::count(declared.products, rest) != 0) {
    for (std::size_t length = 0; !rest.empty(); rest.remove_prefix(length)) {
      add({rest.substr(0, length = latex_name_length(rest))});
    }
    return;
  }
  const auto is_whole = [&] {
    return rest.ends_with(']') || rest.ends_with(')') || rest[0] == '%' ||
           (rest.size() > 2 && is_reserved(stem_of(rest)));
  };
  if (declared.syntax != Syntax::singular || is_whole()) {
    return add({rest, called, is_digit(byte_at(text, word.offset - 1))});
  }
  while (!rest.empty()) {
    const std::size_t length = std::max(declared.match(rest).name.size(), letter_length(rest));
    if (length != 0) add({rest.substr(0, length)});
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
}

void Vocabulary::add(const SeenWord& word) {
  if (const SeenWord* found = find(word.text)) {
    SeenWord& known = words_[found - words_.data()];
    known.always_called &= word.always_called;
    known.always_behind_digit &= word.always_behind_digit;
  } else if (words_.size() < most_words_) {
    words_.push_back(word);
  }
}

const SeenWord* Vocabulary::find(std::string_view text) const {
  const auto found = std::find_if(words_.begin(), words_.end(), [text](const SeenWord& word) {
    return word.text.size() == text.size() && has_prefix(word.text, text);
  });
  return found == words_.end() ? nullptr : &*found;
}

std::string Vocabulary::as_written(const std::string& name, const Names& others) const {
  const std::string capital = name == "x" ? "X" : name == "y" ? "Y" : name;
  return !mentions(name) && mentions(capital) && !others.has(capital) ? capital : name;
}

bool Vocabulary::mentions(std::string_view name) const {
  return std::any_of(words_.begin(), words_.end(),
                     [name](const SeenWord& word) { return word.text.find(name) != npos; });
}

std::size_t latex_name_length(std::string_view text) {
  const std::size_t letter = letter_length(text);
  const bool has_subscript =
      letter != 0 && byte_at(text, letter) == '_' && is_digit(byte_at(text, letter + 1));
  return has_subscript ? skip_digits(text, letter + 1) : letter;
}

bool could_be_name(const SeenWord& word, const Names& names) {
  const bool function = word.text.ends_with(')') ||
                        (word.always_called && letter_length(word.text) < word.text.size());
  const bool root = names.roots != RootRule::ignored && !radicand_of(word.text).empty();
  // An underscore in front may be that of 1_000, or of a subscript after an exponent.
  return !function && !root && word.text[0] != '_' && word.text[0] != '%' &&
         !is_reserved(word.text) && !is_command_remains(word.text) &&
         !could_be_product(word.text, names.eliminate);
}

}  // namespace truncres::text
