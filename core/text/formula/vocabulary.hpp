#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "text/formula/names.hpp"
#include "text/lexical/lexer.hpp"

namespace truncres::text {

struct SeenWord {
  std::string_view text;
  /// Whether a bracket follows it wherever it occurs, as one follows a function.
  bool always_called = false;
  bool always_behind_digit = false;
};

/// The first distinct words of some texts, in the order in which they occur.
class Vocabulary {
 public:
  explicit Vocabulary(std::size_t most_words) : most_words_(most_words) {}

  /// Takes a `word` of plain `text`, in time linear in the vocabulary. In Singular's syntax, each
  /// of its letters is a word unless it starts one of the `declared` names. So is each factor of
  /// one of their products.
  void add(std::string_view text, const Token& word, const Names& declared);

  [[nodiscard]] const SeenWord* find(std::string_view text) const;
  [[nodiscard]] const std::vector<SeenWord>& words() const { return words_; }

  /// X for the name x if only the capital occurs, and likewise Y, unless it is one of `others`.
  /// Otherwise `name`.
  [[nodiscard]] std::string as_written(const std::string& name, const Names& others) const;

 private:
  void add(const SeenWord& word);
  [[nodiscard]] bool mentions(std::string_view name) const;

  std::size_t most_words_;
  std::vector<SeenWord> words_;
};

/// The length of the letter that `text` starts with, and of a subscript in digits; or 0.
[[nodiscard]] std::size_t latex_name_length(std::string_view text);

/// False if the word could be anything else beside `names`, such as a product, a function or a
/// root.
[[nodiscard]] bool could_be_name(const SeenWord& word, const Names& names);

}  // namespace truncres::text
