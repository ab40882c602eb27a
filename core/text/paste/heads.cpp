#include "text/paste/heads.hpp"

#include <algorithm>
#include <array>

#include "text/lexical/lexer.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

/// A # stands for digits, a space for any gap or none, and a ~ for a gap. Longer prompts come
/// first.
constexpr std::array<std::string_view, 18> prompts{
    ">>>",        ">>",        ">",         "?~",       "julia>",   "gp >",
    "(#:#) gp >", "gap>",      "octave:#>", "(%i#)",    "(%o#)",    "%# =",
    "_[#] =",     "In [#] :=", "In [#] :",  "Out[#] =", "Out[#] :", "Out[#]//InputForm="};

/// The arrows that stand between the arguments of a function and its value.
constexpr std::array<std::string_view, 5> arrows{"->", "|->", "|-->", "↦", "→"};

/// The words that declare the name after them.
constexpr std::string_view declaring_words = " poly ideal let Let var const local def ex auto ";

/// Matches pieces of a text, with any gap before each.
class HeadScanner {
 public:
  HeadScanner(std::string_view text, std::size_t offset, Quota& quota)
      : text_(text), at_(offset), quota_(quota) {}

  [[nodiscard]] std::size_t offset() const { return at_; }
  void seek(std::size_t offset) { at_ = offset; }
  std::size_t skip_gap() { return at_ = skip_while(quota_, text_, at_, is_gap); }

  bool accept(std::string_view pattern) {
    const std::size_t begin = skip_gap();
    if (byte_at(text_, begin) != pattern[0]) return false;
    const bool matches = std::all_of(pattern.begin(), pattern.end(), [&](char wanted) {
      const std::size_t before = at_;
      if (wanted == ' ') return skip_gap() >= before;
      if (wanted == '~') return skip_gap() > before;
      if (wanted == '#') return (at_ = skip_digits(text_, at_)) > before;
      return byte_at(text_, at_++) == wanted;
    });
    if (!matches) at_ = begin;
    return matches;
  }

  /// Empty if no word comes next.
  std::string_view word() {
    Lexer lexer(text_, Syntax::standard, quota_);
    lexer.seek(at_);
    const Token token = lexer.next();
    if (token.kind != TokenKind::word) return {};
    at_ = lexer.offset();
    return token.text;
  }

  /// The names in `(x, y)`, `[x_, y_]` or LaTeX's `{(x, y)}`; empty if something else comes next.
  std::string_view arguments() {
    const std::size_t start = at_;
    const bool braced = accept("{");
    if (accept("(") || accept("[")) {
      const std::size_t begin = at_;
      bool named = argument();
      while (named && at_ - begin < longest_word && accept(",")) named = argument();
      const std::string_view names = text_.substr(begin, at_ - begin);
      if (named && (accept(")") || accept("]")) && (!braced || accept("}"))) return names;
    }
    at_ = start;
    return {};
  }

  /// Whether only closing punctuation is left.
  bool is_at_end() {
    const auto is_closing = [](char c) { return is_gap(c) || c == ';' || c == ':'; };
    return skip_while(quota_, text_, at_, is_closing) == text_.size();
  }

 private:
  bool argument() {
    const std::size_t begin = skip_gap();
    if (letter_length(text_.substr(begin)) == 0) return false;
    at_ = skip_while(quota_, text_.substr(0, begin + longest_word), begin,
                     [](char c) { return is_alphanumeric(c) || c == '_'; });
    return true;
  }

  std::string_view text_;
  std::size_t at_;
  Quota& quota_;
};

/// Whether a glance shows that `text` has none of the signs of which every head has one.
bool is_short_and_bare(std::string_view text) {
  // The range holds ':', '=', '>', '?' and '@'.
  const auto is_sign = [](unsigned char c) {
    return (c >= ':' && c <= '@') || c == '%' || c >= 0x80;
  };
  return text.size() <= longest_word && std::none_of(text.begin(), text.end(), is_sign);
}

/// What `name = ...` is.
Head::Kind kind_of_assignment(std::string_view name) {
  // MATLAB calls a result ans, and Macaulay2 calls it o1.
  const bool is_result = name == "ans" || (stem_of(name) == "o" && is_digit(byte_at(name, 1)));
  if (is_result || is_function_letter(name)) return Head::Kind::label;
  if (name.find_first_not_of("uvwxyzUVWXYZ") == npos) return Head::Kind::variable;
  // Subresultants are printed as S1 = ...
  const bool is_subresultant = stem_of(name) == "S" && is_digit(byte_at(name, 1));
  return is_long_word(name) || is_subresultant ? Head::Kind::word : Head::Kind::doubtful_variable;
}

/// Passes `(x, y) ->`, `x |-->` or MATLAB's `@(x, y)`.
bool accept_function_start(HeadScanner& scanner) {
  HeadScanner ahead = scanner;
  const auto accept = [&](std::string_view pattern) { return ahead.accept(pattern); };
  const bool found = accept("@") ? !ahead.arguments().empty()
                                 : (!ahead.arguments().empty() || !ahead.word().empty()) &&
                                       std::any_of(arrows.begin(), arrows.end(), accept);
  if (found) scanner.seek(ahead.offset());
  return found;
}

/// Passes a name with its arguments and its sign, and describes them in `head`.
bool accept_assignment(HeadScanner& scanner, Head& head) {
  std::string_view name = scanner.word();
  const std::string_view declared = is_one_of(name, declaring_words) ? scanner.word() : "";
  if (!declared.empty()) name = declared;
  if (name.empty()) return false;
  head.name = name;
  head.name_end = scanner.offset();
  head.arguments = scanner.arguments();
  const bool has_arguments = !head.arguments.empty();
  if (is_reserved(name) || (has_arguments && is_function_name(name))) return false;
  head.sign = scanner.skip_gap();
  head.kind = Head::Kind::label;
  if (scanner.accept(":=") || scanner.accept(":")) return true;
  const bool compares = scanner.accept("==");
  if (!compares && !scanner.accept("=")) return false;
  if (has_arguments || !declared.empty()) return true;
  head.kind = kind_of_assignment(name);
  if (compares && head.kind != Head::Kind::variable) head.kind = Head::Kind::doubtful_variable;
  return true;
}

}  // namespace

std::optional<Head> find_head(std::string_view text, std::size_t offset, Quota& quota) {
  if (is_short_and_bare(text)) return std::nullopt;
  HeadScanner scanner(text, offset, quota);
  Head head{.begin = scanner.skip_gap()};
  const auto accept = [&, first = byte_at(text, head.begin)](std::string_view prompt) {
    return prompt[0] == first && scanner.accept(prompt);
  };
  const bool found = std::any_of(prompts.begin(), prompts.end(), accept) ||
                     accept_function_start(scanner) || accept_assignment(scanner, head);
  head.end = scanner.offset();
  if (!found || scanner.is_at_end() || mangled_command(text, head.begin)) return std::nullopt;
  return head;
}

}  // namespace truncres::text
