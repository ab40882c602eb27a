#include "text/paste/comments.hpp"

#include <algorithm>

#include "text/lexical/numeral.hpp"
#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"

namespace truncres::text {
namespace {

/// The longest \tag{...} or \label{...} that is recognised.
constexpr std::size_t longest_markup = 256;

/// Has no branches, so that a loop over it is vectorised.
bool is_comment_mark(char first, char second) {
  const bool single = (first == '#') | (first == '%') | (first == '\\');
  const bool doubled = (first == second) & ((first == '/') | (first == '-') | (first == '`'));
  const bool starred = (second == '*') & ((first == '/') | (first == '('));
  return single | doubled | starred | ((first == '\n') & (second == 'o'));
}

/// The length of the LaTeX markup that `text` starts with, or 0.
std::size_t markup_length(std::string_view text) {
  text = text.substr(0, longest_markup);
  const std::string_view command = leading_letters(text.substr(1));
  std::size_t at = command.size() + 1;
  if (command == "nonumber" || command == "notag") return at;
  at = text.find_first_not_of("* ", at);
  if (byte_at(text, at) != '{') return 0;
  const bool environment =
      (command == "begin" || command == "end") &&
      is_one_of(leading_letters(text.substr(at + 1)),
                " equation align aligned gather multline split eqnarray displaymath math ");
  if (!environment && command != "tag" && command != "label") return 0;
  for (int depth = 0; at < text.size(); ++at) {
    if (text[at] == '{') ++depth;
    if (text[at] == '}' && --depth == 0) return at + 1;
  }
  return 0;
}

/// Whether the text after a % is a remark, and not a name of Maxima or PARI such as %i or %1.
bool is_remark(std::string_view rest) {
  if (rest.empty() || is_space(rest[0])) return true;
  const std::string_view word = leading_letters(rest);
  if (word.empty()) return !is_digit(rest[0]);
  const char next = byte_at(rest, rest.find_first_not_of(' ', word.size()));
  return word.size() > 2 && !is_greek_letter(word) && !is_operator(next) && next != '(';
}

/// Whether `text` is a line feed and then a line such as `o1 : R`, where Macaulay2 gives a type.
bool is_type_line(std::string_view text) {
  const std::size_t end = skip_digits(text, 2);
  return end > 2 && text.substr(end).starts_with(" : ");
}

bool is_fence(std::string_view text) {
  if (!text.starts_with("```")) return false;
  const char next = byte_at(text, 3 + leading_letters(text.substr(3)).size());
  return next == 0 || is_line_break(next);
}

class CommentEraser {
 public:
  CommentEraser(std::string_view text, const IsFormula& is_formula, std::string& buffer,
                Quota& quota)
      : text_(text), is_formula_(is_formula), buffer_(buffer), quota_(quota) {}

  std::string_view run() {
    buffer_.clear();
    for (std::size_t at = 0; at < text_.size(); quota_.work()) {
      const std::size_t mark = next_mark(at);
      if (mark == text_.size()) break;
      pass(text_.substr(at, mark - at));
      const std::size_t end = comment_end(mark);
      if (end == npos) break;
      if (end > mark) {
        erase(mark, end);
        at = end;
      } else {
        const std::size_t length = text_[mark] == '%' || text_[mark] == '\n' ? 1 : 2;
        pass(text_.substr(mark, length));
        at = mark + length;
      }
    }
    return buffer_.empty() ? text_ : buffer_;
  }

 private:
  std::size_t next_mark(std::size_t at) {
    constexpr std::size_t block = 64;
    for (; at + block < text_.size(); at += block, quota_.work()) {
      const char* bytes = &text_[at];
      if (is_comment_mark(bytes[0], bytes[1])) return at;
      unsigned char found = 0;
      for (std::size_t i = 0; i < block; ++i) found |= is_comment_mark(bytes[i], bytes[i + 1]);
      if (found != 0) break;
    }
    while (at < text_.size() && !is_comment_mark(text_[at], byte_at(text_, at + 1))) ++at;
    return at;
  }

  /// Takes note of a stretch that is no comment.
  void pass(std::string_view stretch) {
    for (auto byte = stretch.rbegin(); byte != stretch.rend(); ++byte, quota_.work()) {
      if (is_gap(*byte)) continue;
      previous_ = *byte;
      at_line_start_ = std::any_of(stretch.rbegin(), byte, is_line_break);
      return;
    }
    at_line_start_ |= std::any_of(stretch.begin(), stretch.end(), is_line_break);
  }

  /// Where the comment at `mark` ends: `mark` if there is none, and npos if it is never closed.
  std::size_t comment_end(std::size_t mark) {
    const std::string_view rest = text_.substr(mark);
    if (rest.starts_with("/*") || rest.starts_with("(*")) return block_end(mark);
    if (rest[0] == '\n') return previous_ != 0 && is_type_line(rest) ? line_end(mark + 1) : mark;
    if (rest[0] == '\\' && !rest.starts_with("\\\\")) return mark + markup_length(rest);
    return starts_line_comment(mark) ? line_end(mark) : mark;
  }

  bool starts_line_comment(std::size_t mark) {
    const std::string_view rest = text_.substr(mark);
    const bool spaced = rest.size() <= 2 || is_space(rest[2]);
    const bool between_statements = previous_ == 0 || previous_ == ';';
    switch (rest[0]) {
      case '#':
        return true;
      case '`':  // The fence of a Markdown block, which may name a language.
        return at_line_start_ && is_fence(rest.substr(0, longest_markup));
      case '/':
        return !is_division(mark);
      case '%':
        return (at_line_start_ || between_statements) && is_remark(rest.substr(1, longest_markup));
      case '-':
        return spaced && (at_line_start_ || between_statements) && !continues_formula(mark);
      default:  // PARI's comment is LaTeX's line break.
        return spaced && between_statements && !continues_formula(mark);
    }
  }

  /// Julia writes 1//2 for a fraction.
  bool is_division(std::size_t mark) {
    if (!ends_operand(previous_)) return false;
    const std::string_view rest = text_.substr(mark + 2);
    if (rest.starts_with("InputForm=")) return true;  // A part of Mathematica's prompt.
    const std::size_t first = skip_while(quota_, rest, 0, [](char c) {
      return c == ' ' || c == '\t' || c == '-' || c == '+' || c == '.';
    });
    const char next = byte_at(rest, first);
    if (is_digit(next) || is_opening_bracket(next)) {
      return !at_line_start_ || continues_formula(mark);
    }
    // In 1//x the writer may have meant a division, which must not be dropped.
    return first == 0 && !is_gap(text_[mark - 1]) && continues_formula(mark);
  }

  /// Whether the line goes on with the polynomial. The answer is kept, so that a line with many
  /// marks is read only once.
  bool continues_formula(std::size_t mark) {
    if (mark < formula_end_) return true;
    const std::size_t end = line_end(mark);
    if (!is_formula_(text_.substr(mark, end - mark), ends_operand(previous_))) return false;
    formula_end_ = end;
    return true;
  }

  /// Mathematica's comments nest, and those of C do not.
  std::size_t block_end(std::size_t mark) {
    const bool nests = text_[mark] == '(';
    std::size_t depth = 1;
    for (std::size_t at = mark + 2; at < text_.size(); ++at, quota_.work()) {
      const std::string_view rest = text_.substr(at);
      if (has_prefix(rest, nests ? "*)" : "*/")) {
        if (--depth == 0) return at + 2;
        ++at;
      } else if (nests && has_prefix(rest, "(*")) {
        ++depth;
        ++at;
      }
    }
    return npos;
  }

  std::size_t line_end(std::size_t at) {
    return skip_while(quota_, text_, at, [](char c) { return !is_line_break(c); });
  }

  void erase(std::size_t begin, std::size_t end) {
    if (buffer_.empty()) {
      prepare_buffer(quota_, buffer_, text_.size());
      buffer_ = text_;
    }
    buffer_.replace(begin, end - begin, end - begin, erased);
  }

  std::string_view text_;
  const IsFormula& is_formula_;
  std::string& buffer_;
  Quota& quota_;
  /// The last character that is neither white space nor in a comment.
  char previous_ = 0;
  bool at_line_start_ = true;
  std::size_t formula_end_ = 0;
};

}  // namespace

bool continues_polynomial(std::string_view line, bool after_operand, const Names& names,
                          bool has_variable, Quota& quota) {
  const std::size_t end = std::min(line.find('#'), line.find(" // "));
  const Spelling spelling(line.substr(2, end - 2), quota);
  Lexer lexer(spelling.plain(), names.syntax, quota);
  std::string_view other_word;
  bool has_operand = false;
  bool has_operator = false;
  Token previous;
  for (Token token = lexer.next(); token.kind != TokenKind::end; token = lexer.next()) {
    const bool is_label = token.kind == TokenKind::equals && previous.text == other_word &&
                          !has_operator && (has_variable || is_function_letter(other_word));
    if (token.kind == TokenKind::unknown || previous.kind == TokenKind::semicolon || is_label)
      return false;
    const bool is_root = token.kind == TokenKind::radical || token.text == "%i";
    if (is_root && (!after_operand || names.roots == RootRule::ignored)) return false;
    if (token.kind == TokenKind::word && !names.make_up(token.text)) {
      const bool is_prose = previous.kind == TokenKind::word && letter_count(token.text) > 1;
      if (is_prose && !other_word.empty() && other_word != token.text) return false;
      other_word = token.text;
    }
    has_operand |= token.kind == TokenKind::word || token.kind == TokenKind::number;
    has_operator |= token.kind == TokenKind::times || token.kind == TokenKind::caret ||
                    token.kind == TokenKind::plus;
    previous = token;
  }
  if (other_word.empty()) return has_operand || after_operand;
  // A line that has the look of a formula is refused for its third name, rather than dropped.
  if (has_variable) return after_operand && has_operator;
  return has_operator || (after_operand && !is_unusual_name(other_word));
}

std::string_view erase_comments(std::string_view text, const IsFormula& is_formula,
                                std::string& buffer, Quota& quota) {
  return CommentEraser(text, is_formula, buffer, quota).run();
}

}  // namespace truncres::text
