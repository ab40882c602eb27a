// A strict reader of RFC 8259 JSON that builds no tree. General parsers turn numbers into doubles
// or give up on long ones; here a number of any length stays the digits that were sent.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

enum class JsonType { null, boolean, number, string, array, object };

struct JsonNumber {
  bool negative = false;
  text::Numeral magnitude{};
};

/// A cursor. Each member reads what it names, and throws the invalid_json problem, with the line
/// and column, if something else is there.
///
///     for (bool more = json.enter('['); more; more = json.next(']')) json.skip_value();
class JsonScanner {
 public:
  JsonScanner(std::string_view text, Quota& quota) : text_(text), quota_(quota) {}

  /// The type of the next value, judged by its first character.
  [[nodiscard, gnu::always_inline]] JsonType peek() {
    const char first = next_character();
    if (text::is_digit(first) || first == '-') return JsonType::number;
    return first == '"' ? JsonType::string : type_of_other(first);
  }

  /// Passes an opening bracket. If the closing one follows, passes that too and returns false.
  bool enter(char opening);

  /// After an element, passes a comma and returns true, or passes `closing` and returns false.
  bool next(char closing) {
    quota_.work();
    if (accept(',')) return true;
    if (!accept(closing)) fail_expecting(closing == ']' ? "',' or ']'" : "',' or '}'");
    return false;
  }

  /// The length of the flat list that comes next, at least 1, from its commas alone. Punctuation in
  /// a string misleads it either way.
  [[nodiscard]] std::size_t guess_length() const;

  JsonNumber number();

  /// Both view the text, or `buffer` if there were escapes. A key includes its colon.
  std::string_view string(std::string& buffer);
  std::string_view key(std::string& buffer);

  /// Checks any value and returns its text. Nesting past the limit is refused.
  std::string_view skip_value();

  void expect_end();

 private:
  [[gnu::always_inline]] char next_character() {
    if (text::byte_at(text_, at_) <= ' ')
      at_ = text::skip_while(quota_, text_, at_, text::is_space);
    return text::byte_at(text_, at_);
  }
  [[gnu::always_inline]] bool accept(char character) {
    if (next_character() != character) return false;
    ++at_;
    return true;
  }

  JsonType type_of_other(char first) const;
  std::string_view digits();
  void skip_keyword();
  void skip_key();
  bool skip_string();
  void skip_colon();
  void read_escape(std::string& out);
  char16_t code_unit();

  [[noreturn]] void fail(const std::string& reason) const;
  [[noreturn]] void fail_expecting(std::string_view wanted) const;

  std::string_view text_;
  Quota& quota_;
  std::size_t at_ = 0;
};

}  // namespace truncres::api
