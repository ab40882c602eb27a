#include "text/paste/collection.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "text/formula/layout.hpp"
#include "text/formula/term_lists.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"
#include "text/paste/heads.hpp"
#include "text/paste/reader.hpp"

namespace truncres::text {
namespace {

class Splitter {
 public:
  Splitter(std::string_view file, const Spelling& spelling, std::size_t most, Quota& quota)
      : file_(file), spelling_(spelling), text_(spelling.plain()), most_(most), quota_(quota) {}

  Collection run() {
    std::size_t begin = read_msolve_header();
    if (begin == 0) begin = read_count();
    if (begin == 0) begin = open_list();
    is_list_ = begin != 0;
    while (begin < text_.size()) begin = read_piece(begin);
    if (stated_count_ && *stated_count_ != result_.count) {
      spelling_.refuse(leading_gap(text_).size(), "the count is " + std::to_string(*stated_count_) +
                                                      ", but " + std::to_string(result_.count) +
                                                      " polynomials follow");
    }
    return std::move(result_);
  }

 private:
  Lexer lexer_at(std::size_t offset) const {
    Lexer lexer(text_, Syntax::standard, quota_);
    lexer.seek(offset);
    return lexer;
  }

  // The next three return the offset of the first polynomial, or 0 if the file has another form.

  std::size_t read_msolve_header() {
    constexpr std::size_t most_names = Algebra::most_parameters + 2;
    Lexer lexer = lexer_at(0);
    std::vector<std::string> names;
    Token name;
    Token next;
    do {
      name = lexer.next();
      if (name.kind != TokenKind::word || names.size() == most_names) return 0;
      names.emplace_back(name.text);
      next = lexer.next();
    } while (next.kind == TokenKind::comma);
    const Token first = lexer.next();
    if (next.kind != TokenKind::number || first.kind == TokenKind::end ||
        !has_line_break(gap_between(name, next, text_)) ||
        !has_line_break(gap_between(next, first, text_))) {
      return 0;
    }
    result_.names = std::move(names);
    result_.characteristic = next.text;
    return next.offset + next.text.size();
  }

  std::size_t read_count() {
    Lexer lexer = lexer_at(0);
    if (lexer.next().kind != TokenKind::number || !is_cgal(text_.substr(lexer.offset()), quota_))
      return 0;
    stated_count_ = lexer.numeral().word();
    return stated_count_ ? lexer.offset() : 0;
  }

  /// As in `[f, g]`, `F := {f, g};` or `I = ideal(f, g)`. The text then ends at the closing
  /// bracket.
  std::size_t open_list() {
    const std::size_t body = skip_heads(0);
    Lexer lexer = lexer_at(body);
    Token open = lexer.next();
    if (is_one_of(open.text, " ideal Ideal ")) open = lexer.next();
    if (open.kind != TokenKind::open) return 0;
    Token close;
    bool has_comma = false;
    for (std::size_t depth = 1; depth != 0;) {
      close = lexer.next();
      if (close.kind == TokenKind::end) return 0;
      if (opens_bracket(close.kind)) ++depth;
      if (close.kind == TokenKind::close) --depth;
      has_comma |= depth == 1 && close.kind == TokenKind::comma;
    }
    Token last = lexer.next();
    while (last.kind == TokenKind::semicolon) last = lexer.next();
    if (!has_comma || last.kind != TokenKind::end) return 0;
    if (body != 0) {
      result_.warnings.push_back(quote(trimmed(text_.substr(0, body))) + " was dropped as a label");
    }
    text_ = text_.substr(0, close.offset);
    return open.offset + 1;
  }

  std::size_t skip_heads(std::size_t offset) const {
    for (bool more = true; more;) {
      const std::optional<Head> head = find_head(text_, offset, quota_);
      if (head) offset = head->end;
      more = head && !head->is_variable();
    }
    return offset;
  }

  /// Adds the polynomial that starts at `begin`, and returns where the next one starts.
  std::size_t read_piece(std::size_t begin) {
    const std::size_t body = skip_heads(begin);
    Lexer lexer = lexer_at(body);
    const bool in_table = is_table(text_.substr(body), quota_);
    const bool in_cgal = is_cgal(text_.substr(body), quota_);
    bool is_equation = body != begin;
    std::size_t depth = 0;
    for (Token previous;;) {
      const Token token = lexer.next();
      const bool is_empty = previous.kind == TokenKind::end;
      if (token.kind == TokenKind::end || (depth == 0 && is_separator(previous, token))) {
        if (!is_empty) add(begin, token.offset);
        return std::max(lexer.offset(), begin + 1);
      }
      if (depth == 0 && (in_cgal ? previous.kind == TokenKind::close
                                 : starts_another(previous, token, is_equation, in_table))) {
        const std::size_t end = previous.offset + previous.text.size();
        add(begin, end);
        return end;
      }
      if (opens_bracket(token.kind)) ++depth;
      if (token.kind == TokenKind::close && depth > 0) --depth;
      is_equation |= token.kind == TokenKind::equals;
      previous = token;
    }
  }

  /// The comma of 1,5 could be a decimal one, unless the 1 is an exponent.
  bool is_separator(const Token& previous, const Token& token) const {
    if (token.kind != TokenKind::comma) return token.kind == TokenKind::semicolon;
    if (is_list_ || previous.kind != TokenKind::number ||
        !is_digit(byte_at(text_, token.offset + 1))) {
      return true;
    }
    const std::string_view before = text_.substr(0, previous.offset);
    return before.ends_with('^') || before.ends_with("**");
  }

  bool starts_another(const Token& previous, const Token& token, bool is_equation,
                      bool in_table) const {
    const bool complete = previous.kind == TokenKind::number || previous.kind == TokenKind::word ||
                          previous.kind == TokenKind::close;
    if (!complete || is_list_) return false;
    const std::string_view between = gap_between(previous, token, text_);
    const Gap gap = classify_gap(between);
    if (has_line_break(between) || gap == Gap::after_formula) {
      const std::optional<Head> head = find_head(text_, token.offset, quota_);
      if (head && (is_equation || !head->is_variable())) return true;
    }
    const bool is_sign = token.kind == TokenKind::plus || token.kind == TokenKind::minus;
    const bool starts = token.kind == TokenKind::number || token.kind == TokenKind::word ||
                        opens_bracket(token.kind) || token.kind == TokenKind::fraction ||
                        token.kind == TokenKind::radical;
    if (gap == Gap::blank_line) return starts || is_sign;
    if (gap == Gap::after_formula) return starts || (is_sign && has_line_break(between));
    // The parser would refuse such a line as a second polynomial. But a line that holds only a
    // number is rather an exponent or a count.
    const bool after_number = previous.kind == TokenKind::number && previous.offset == first_token_;
    return gap == Gap::line_break && starts && !in_table && !after_number &&
           (previous.kind != TokenKind::close || token.kind != TokenKind::open);
  }

  void add(std::size_t begin, std::size_t end) {
    if (result_.count++ >= most_) return;
    const std::size_t first = spelling_.original_offset(begin);
    const Position position = position_of(file_, first);
    std::string text(position.line - 1, '\n');
    text.append(position.column - 1, ' ');
    text.append(file_.substr(first, spelling_.original_offset(end) - first));
    result_.texts.push_back(std::move(text));
  }

  std::string_view file_;
  const Spelling& spelling_;
  std::string_view text_;
  std::size_t most_;
  Quota& quota_;
  std::size_t first_token_ = leading_gap(text_).size();
  bool is_list_ = false;
  std::optional<std::size_t> stated_count_;
  Collection result_;
};

}  // namespace

Collection split_polynomials(std::string_view file, std::size_t most, const DeclaredNames& declared,
                             Quota& quota) {
  const Names names = TextReader(std::array{file}, declared, quota).names();
  std::string buffer;
  const auto is_formula = [&](std::string_view line, bool after_operand) {
    return continues_polynomial(line, after_operand, names, true, quota);
  };
  const std::string_view uncommented = erase_comments(file, is_formula, buffer, quota);
  const Spelling spelling(file, uncommented, quota);
  Collection collection = Splitter(file, spelling, most, quota).run();
  if (collection.names.empty() && !is_table(spelling.plain(), quota)) {
    refuse_two_dimensions(file, uncommented, quota);
  }
  const bool is_one = collection.count <= 1 && collection.names.empty() &&
                      !is_cgal(collection.texts.empty() ? "" : collection.texts[0], quota);
  if (is_one) return {.texts = {std::string(file)}, .count = 1};
  return collection;
}

}  // namespace truncres::text
