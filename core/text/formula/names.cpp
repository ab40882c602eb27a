#include "text/formula/names.hpp"

#include <algorithm>
#include <vector>

#include "text/formula/messages.hpp"
#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// LaTeX commands with a backslash too many, or with their start read as a JSON escape.
constexpr std::string_view command_remains = " cdot times frac left right imes ight ";

bool same(std::string_view a, std::string_view b) {
  return a.size() == b.size() && has_prefix(a, b);
}

struct SeenWord {
  std::string_view text;
  /// Whether a bracket follows it wherever it occurs, as one follows a function.
  bool always_called = false;
};

/// The first 64 distinct words of the texts, which is enough to settle the names of valid ones.
class Vocabulary {
 public:
  void add(std::string_view text, bool called) {
    const auto known = std::find_if(words_.begin(), words_.end(),
                                    [text](const SeenWord& word) { return same(word.text, text); });
    if (known != words_.end()) {
      known->always_called &= called;
    } else if (words_.size() < 64) {
      words_.push_back({text, called});
    }
  }

  /// In Singular's syntax, each letter is a name unless it starts a declared one.
  void add_letters(std::string_view text, const Names& declared) {
    if (text.ends_with(']') || text.ends_with(')')) return add(text, false);
    while (!text.empty()) {
      const NameMatch known = declared.match(text);
      const std::size_t length =
          std::max(known.length - known.exponent.size(), letter_length(text));
      if (length != 0) add(text.substr(0, length), false);
      text.remove_prefix(std::max<std::size_t>(length, 1));
    }
  }

  [[nodiscard]] bool has(std::string_view text) const {
    return std::any_of(words_.begin(), words_.end(),
                       [text](const SeenWord& word) { return same(word.text, text); });
  }

  /// X for the name x if only the capital occurs in the texts, and likewise Y. Otherwise `name`.
  [[nodiscard]] std::string as_written(const std::string& name, std::string_view other) const {
    const std::string capital = name == "x" ? "X" : name == "y" ? "Y" : name;
    return capital != other && !mentions(name) && mentions(capital) ? capital : name;
  }

  [[nodiscard]] const std::vector<SeenWord>& words() const { return words_; }

 private:
  [[nodiscard]] bool mentions(std::string_view name) const {
    return std::any_of(words_.begin(), words_.end(),
                       [name](const SeenWord& word) { return word.text.find(name) != npos; });
  }

  std::vector<SeenWord> words_;
};

/// Stops as soon as both expected names have been met, since no later word can change them.
Vocabulary collect(std::span<const std::string_view> texts, const Names& declared, Quota& quota) {
  const std::string variable =
      declared.variable.empty() ? default_variable(declared.eliminate) : declared.variable;
  Vocabulary vocabulary;
  for (const std::string_view text : texts) {
    Lexer lexer(text, declared.syntax, quota);
    for (Token token = lexer.next_word(); !token.text.empty(); token = lexer.next_word()) {
      const char next = byte_at(text, token.offset + token.text.size());
      if (declared.syntax == Syntax::singular) {
        vocabulary.add_letters(token.text, declared);
      } else {
        vocabulary.add(token.text, next == '(' || next == '[');
      }
      if (vocabulary.has(variable) && vocabulary.has(declared.eliminate)) return vocabulary;
    }
  }
  return vocabulary;
}

/// Whether `word` is single letters with exponents, like x2y3.
bool has_short_form(std::string_view word) {
  const bool simple = std::all_of(word.begin(), word.end(),
                                  [](char c) { return is_ascii_letter(c) || is_digit(c); });
  return simple && std::any_of(word.begin(), word.end(), is_digit);
}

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

bool could_be_name(const SeenWord& word, std::string_view eliminate) {
  const bool function = word.text.ends_with(')') ||
                        (word.always_called && letter_length(word.text) < word.text.size());
  // An underscore in front may be that of 1_000, or of a subscript after an exponent.
  return !function && !word.text.starts_with('_') && !is_reserved(word.text) &&
         !is_one_of(word.text, command_remains) && !could_be_product(word.text, eliminate);
}

/// The shortest word that can be the second variable, unless the default one is in use.
std::optional<std::string_view> other_name(const Vocabulary& vocabulary, const Names& names) {
  const Names alone{names.eliminate, {}, names.syntax};
  std::optional<std::string_view> shortest;
  for (const SeenWord& word : vocabulary.words()) {
    if (alone.make_up(word.text)) continue;
    if (names.make_up(word.text)) return std::nullopt;
    if (!could_be_name(word, names.eliminate)) continue;
    if (!shortest || word.text.size() < shortest->size()) shortest = word.text;
  }
  return shortest;
}

}  // namespace

NameMatch Names::match(std::string_view word) const {
  const std::size_t as_y = has_prefix(word, eliminate) ? eliminate.size() : 0;
  const std::size_t as_x = has_prefix(word, variable) ? variable.size() : 0;
  const std::size_t length = std::max(as_x, as_y);
  const bool short_form = syntax == Syntax::singular && length != 0 && !is_digit(word[length - 1]);
  const std::size_t end = short_form ? skip_digits(word, length) : length;
  return {as_y > as_x ? Axis::y : Axis::x, word.substr(length, end - length), end};
}

bool Names::make_up(std::string_view word) const {
  if (same(word, eliminate) || same(word, variable)) return true;
  // Two names can make up a word in two ways only if they commute, as x and xx do.
  const bool nested = !variable.empty() && !eliminate.empty() &&
                      (eliminate.starts_with(variable) || variable.starts_with(eliminate));
  if (nested && eliminate + variable == variable + eliminate) return false;
  for (std::size_t length = 1; length != 0; word.remove_prefix(length)) length = match(word).length;
  return word.empty();
}

bool Names::variable_occurs(std::span<const std::string_view> texts, Quota& quota) const {
  const Names alone{eliminate, {}, syntax};
  return has_word(texts, syntax, quota,
                  [&](std::string_view word) { return make_up(word) && !alone.make_up(word); });
}

std::string Names::explain_unknown(std::string_view word) const {
  const std::string start = "unknown name " + quote(word);
  if (word == "mod") return start + "; give the modulus as \"characteristic\" instead";
  if (is_one_of(word, command_remains)) {
    return start + R"(; in JSON, a LaTeX command starts with exactly two backslashes: \\times)";
  }
  if (is_reserved(word) || word.ends_with(')')) {
    return start +
           "; a polynomial holds no functions or special values. For a product write '*', " +
           R"(and give a name with an index as "eliminate" or "variable")";
  }
  std::string reason = start + "; the two variables are " + quote(eliminate) +
                       ", which is eliminated, and " + quote(variable) +
                       R"(. Set "eliminate" and "variable" to use others)";
  if (syntax == Syntax::standard && has_short_form(word)) {
    reason += R"(, or "syntax": "singular" to read x2y3 as x^2*y^3)";
  }
  return reason;
}

std::string default_variable(std::string_view eliminate) {
  return eliminate == "x" || eliminate == "X" ? "y" : "x";
}

std::string declared_name(std::string_view name, Quota& quota) {
  const Spelling spelling(name, quota);
  Lexer lexer(spelling.plain(), Syntax::standard, quota);
  const Token word = lexer.next();
  if (word.kind != TokenKind::word || lexer.next().kind != TokenKind::end) {
    throw InvalidInput(quote(name) + " is not a name; write one such as y, t1, eps or x_2");
  }
  if (const auto command = mangled_command(spelling.plain(), word.offset)) {
    throw InvalidInput(explain_mangled(*command));
  }
  return std::string(word.text);
}

void DeclaredNames::check() const {
  if (variable != eliminate.value_or("y")) return;
  throw InvalidInput("\"variable\" is " + quote(*variable) +
                     ", which is the name to eliminate too; set \"eliminate\" to the other one");
}

Names infer_names(const DeclaredNames& declared, std::span<const std::string_view> texts,
                  Quota& quota) {
  const auto& [eliminate, variable, syntax] = declared;
  Names names{eliminate.value_or("y"), variable.value_or(""), syntax};
  const Vocabulary vocabulary = collect(texts, names, quota);
  names.eliminate = vocabulary.as_written(names.eliminate, names.variable);
  names.variable =
      vocabulary.as_written(variable.value_or(default_variable(names.eliminate)), names.eliminate);
  if (!variable)
    names.variable = std::string(other_name(vocabulary, names).value_or(names.variable));
  return names;
}

}  // namespace truncres::text
