#include "text/formula/inference.hpp"

#include <algorithm>
#include <optional>
#include <truncres/algebra.hpp>
#include <utility>

#include "text/formula/roots.hpp"
#include "text/formula/vocabulary.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// Enough distinct words to settle the names of valid texts.
constexpr std::size_t words_for_variable = 64;
constexpr std::size_t words_for_all_names = 4 * Algebra::most_parameters;

/// Fills `vocabulary` until `is_complete` says so.
template <class IsComplete>
void collect(Vocabulary& vocabulary, std::span<const std::string_view> texts, const Names& declared,
             Quota& quota, IsComplete is_complete) {
  for (const std::string_view text : texts) {
    Lexer lexer(text, declared.syntax, quota);
    for (Token word = lexer.next_word(); !word.text.empty(); word = lexer.next_word()) {
      quota.work(
          word.text.size() *
          (vocabulary.words().size() + declared.parameters.size() + declared.products.size()) / 64);
      vocabulary.add(text, word, declared);
      if (is_complete()) return;
    }
  }
}

/// `preferred`, or if that has another role the first of some usual names that has none.
std::string free_variable(const Names& names, std::string preferred) {
  for (int tried = 0; names.has(preferred); ++tried) {
    preferred = tried < 3 ? std::string(1, "xyt"[tried]) : "x_" + std::to_string(tried - 3);
  }
  return preferred;
}

/// The shortest word that can be the second variable, unless the `usual` one is in use.
std::optional<std::string_view> other_name(const Vocabulary& vocabulary, const Names& others,
                                           const std::string& usual) {
  Names names = others;
  names.variable = usual;
  std::optional<std::string_view> shortest;
  for (const SeenWord& word : vocabulary.words()) {
    if (others.make_up(word.text)) continue;
    if (names.make_up(word.text)) return std::nullopt;
    // Beside other names j may be Python's imaginary unit, which only infer_all_names can tell.
    if (!could_be_name(word, names) || (word.text == "j" && !names.has_only_variables())) continue;
    if (!shortest || word.text.size() < shortest->size()) shortest = word.text;
  }
  return shortest;
}

bool is_python_unit(const Vocabulary& vocabulary, const Names& names) {
  const SeenWord* j = vocabulary.find("j");
  if (j == nullptr || !j->always_behind_digit || names.has("j")) return false;
  const Names with_j{names.eliminate, "j"};
  return names.roots != RootRule::ignored &&
         std::ranges::any_of(vocabulary.words(), [&](const SeenWord& word) {
           return !with_j.make_up(word.text) && radicand_of(word.text).empty();
         });
}

/// Whether `word` is more likely Singular's a2b, or its x2 beside x, than a name with an index.
bool could_be_power(std::string_view word, const Vocabulary& vocabulary, const Names& names) {
  const std::string stem(stem_of(word));
  if (is_reserved(stem)) return true;
  if (!has_short_form(word)) return false;
  if (skip_digits(word, stem.size()) != word.size()) return true;
  const auto is_used = [&](const std::string& name) {
    return vocabulary.find(name) != nullptr || names.has(name);
  };
  return to_word(word.substr(stem.size())) > 1 && is_used(stem) && !is_used(stem + '0') &&
         !is_used(stem + '1');
}

/// Appends to the parameters of `names` each word that can be a name, the shorter ones first, since
/// they may make up the longer ones. Returns a warning for each kind of doubtful word.
std::vector<std::string> adopt_words(const Vocabulary& vocabulary, Names& names, Quota& quota) {
  std::vector<SeenWord> words = vocabulary.words();
  std::ranges::stable_sort(words, {}, [](const SeenWord& word) { return word.text.size(); });
  std::string joined;
  std::string parted;
  for (const SeenWord& word : words) {
    quota.work(word.text.size() * names.parameters.size());
    if (names.has(word.text) || !could_be_name(word, names) ||
        (names.has_unit_j && word.text == "j")) {
      continue;
    }
    const std::string_view stem = stem_of(word.text);
    const bool is_usual = is_greek_letter(stem) || is_one_of(stem, " eps Pi im ii ");
    if (!is_usual && names.make_up(word.text)) {
      if (parted.empty()) parted = quote(word.text);
    } else if (!could_be_power(word.text, vocabulary, names)) {
      names.parameters.emplace_back(word.text);
      const std::size_t letters = letter_count(stem);
      if (!is_usual && joined.empty() && (letters == 2 || letters == 3)) joined = quote(word.text);
    }
  }
  std::vector<std::string> warnings;
  if (!joined.empty())
    warnings.push_back(joined + " was taken as one name; write '*' for a product");
  if (!parted.empty()) {
    warnings.push_back(parted +
                       " was read as a product; if it is one name, declare it as a parameter");
  }
  return warnings;
}

/// The names in the texts that are not in `names`, in code-point order.
std::vector<std::string> undeclared_names(const Vocabulary& vocabulary, Names names,
                                          std::vector<std::string>& warnings, Quota& quota) {
  const auto declared = static_cast<std::ptrdiff_t>(names.parameters.size());
  // These count as names even where they occur only in a product, such as xy.
  for (const char* usual : {"x", "y", "X", "Y"}) {
    if (!names.has(usual)) names.parameters.emplace_back(usual);
  }
  warnings = adopt_words(vocabulary, names, quota);
  std::vector<std::string> found(names.parameters.begin() + declared, names.parameters.end());
  std::erase_if(found, [&](const std::string& name) {
    return vocabulary.find(name) == nullptr &&
           std::ranges::none_of(vocabulary.words(), [&](const SeenWord& word) {
             quota.work(word.text.size() * names.parameters.size());
             return names.is_factor(name, word.text);
           });
  });
  std::ranges::sort(found);
  return found;
}

/// Takes x out of `others`, or else y, or else the first. A capital stands in for an unused letter.
std::string take_variable(std::vector<std::string>& others, const Names& names) {
  if (others.empty()) return free_variable(names, default_variable(names.eliminate));
  auto chosen = others.begin();
  for (const char* usual : {"Y", "y", "X", "x"}) {
    const auto at = std::ranges::find(others, usual);
    if (at != others.end() && !names.has(std::string(1, static_cast<char>(*usual | 0x20))))
      chosen = at;
  }
  std::string variable = std::move(*chosen);
  others.erase(chosen);
  return variable;
}

/// The letters that would make a product of each short word that is none, such as the r of rx.
std::vector<std::string> missing_letters(const Vocabulary& vocabulary, Names names,
                                         const std::vector<std::string>& others) {
  names.parameters.insert(names.parameters.end(), others.begin(), others.end());
  std::vector<std::string> missing;
  for (const SeenWord& word : vocabulary.words()) {
    if (word.text.size() > 3 || leading_letters(word.text) != word.text || word.always_called ||
        is_reserved(word.text) || names.make_up(word.text)) {
      continue;
    }
    for (const char letter : word.text) {
      const std::string name(1, letter);
      if (names.has(name) || name == "I") continue;
      names.parameters.push_back(name);
      missing.push_back(name);
    }
  }
  return missing;
}

/// `surplus` are the names that would have to be declared.
Advice advice_on(const std::vector<std::string>& surplus, const DeclaredNames& declared) {
  if (declared.third_name == ThirdName::outside_field) {
    return "This operation needs a field, so it takes no parameters";
  }
  if (surplus.empty()) {
    return {"For a product write '*'", {{"for any other name", {Change::give("parameters")}}}};
  }
  std::vector<std::string> all = declared.parameters;
  all.insert(all.end(), surplus.begin(), surplus.end());
  Advice advice("", {{"for coefficients that hold names", {Change::set_list("parameters", all)}}});
  // A parametrisation is mostly in one of these.
  if (surplus.size() == 1 && is_one_of(surplus[0], " s t u ") &&
      declared.third_name == ThirdName::undeclared) {
    advice.remedies.insert(advice.remedies.begin(), {"to eliminate " + quote(surplus[0]),
                                                     {Change::set("eliminate", surplus[0])}});
  }
  return advice;
}

}  // namespace

Names infer_variable(const DeclaredNames& declared, std::span<const std::string_view> texts,
                     Quota& quota) {
  Names names{declared.eliminate.value_or("y"),
              declared.variable.value_or(""),
              declared.syntax,
              declared.generator,
              declared.parameters,
              declared.roots,
              declared.products};
  // Once both expected names have been met, no later word can change them.
  const std::string expected =
      declared.variable ? names.variable : free_variable(names, default_variable(names.eliminate));
  Vocabulary vocabulary(words_for_variable + names.parameters.size());
  collect(vocabulary, texts, names, quota, [&] {
    return vocabulary.find(expected) != nullptr && vocabulary.find(names.eliminate) != nullptr;
  });
  names.eliminate = vocabulary.as_written(names.eliminate, names);
  names.variable.clear();
  std::string variable = vocabulary.as_written(expected, names);
  if (!declared.variable && vocabulary.find(variable) == nullptr) {
    variable = other_name(vocabulary, names, variable).value_or(variable);
  }
  names.variable = std::move(variable);
  return names;
}

InferredNames infer_all_names(const DeclaredNames& declared,
                              std::span<const std::string_view> texts, Quota& quota) {
  InferredNames inferred{infer_variable(declared, texts, quota)};
  Names& names = inferred.names;
  if (!declared.variable) names.variable.clear();
  Vocabulary vocabulary(words_for_all_names);
  collect(vocabulary, texts, names, quota, [] { return false; });
  names.has_unit_j = is_python_unit(vocabulary, names);
  std::vector<std::string> others = undeclared_names(vocabulary, names, inferred.warnings, quota);

  if (!declared.variable) names.variable = take_variable(others, names);
  std::vector<std::string> surplus = missing_letters(vocabulary, names, others);
  const bool adopts = declared.third_name == ThirdName::adopted;
  if (!adopts) surplus.insert(surplus.begin(), others.begin(), others.end());
  names.advice = advice_on(surplus, declared);
  if (!adopts) return inferred;
  names.parameters.insert(names.parameters.end(), others.begin(), others.end());
  for (const auto& [small, capital] : {std::pair("x", "X"), std::pair("y", "Y")}) {
    if (names.has(small) && names.has(capital) && !declared.has(capital)) {
      inferred.warnings.push_back(quote(small) + " and " + quote(capital) +
                                  " were taken as two names");
    }
  }
  return inferred;
}

}  // namespace truncres::text
