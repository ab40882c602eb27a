#include "text/lexical/spelling.hpp"

#include <algorithm>
#include <truncres/text.hpp>

#include "text/lexical/numeral.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// No command, subscript or superscript is looked for beyond this length.
constexpr std::size_t longest_piece = 64;

bool is_ordinary(char byte) {
  return static_cast<unsigned char>(byte) < 0x80 && byte != '\\' && byte != '_' && byte != '$' &&
         byte != '&';
}

template <class Test>
std::string_view leading(std::string_view text, Test test) {
  text = text.substr(0, longest_piece);
  return {text.begin(), std::find_if_not(text.begin(), text.end(), test)};
}

// Each function below appends the plain form of what `text` starts with to `out`, and returns the
// number of bytes that it stands for. No plain form is more than twice as long.

/// Magma and Maple break a long number with a backslash, and may indent the rest of it.
std::size_t join_lines(std::string_view text, const std::string& out) {
  const std::size_t end = text.starts_with("\\\r\n") ? 3 : 2;
  const std::size_t indented = end + leading(text.substr(end), is_space).size();
  const bool in_number = !out.empty() && is_digit(out.back()) && is_digit(byte_at(text, indented));
  return in_number ? indented : end;
}

std::size_t respell_name(std::string_view name, std::string_view rest, std::string& out) {
  out.append(1, token_break).append(name);
  if (!rest.starts_with('_')) out += token_break;
  return name.size();
}

/// LaTeX's \\ or \\[2pt], with the & that aligns the next line.
std::size_t respell_line_break(std::string_view text, std::string& out) {
  std::size_t end = 2;
  if (byte_at(text, end) == '[') {
    const auto is_numeric = [](char c) { return is_digit(c) || c == '.' || c == '-'; };
    const std::size_t unit = 3 + leading(text.substr(3), is_numeric).size();
    if (is_one_of(text.substr(unit, 3), " pt] mm] cm] em] ex] ")) end = unit + 3;
  }
  end += leading(text.substr(end), is_space).size();
  // With no space after it, it is rather the start of a command whose backslash was doubled.
  out += end > 2 ? std::string{erased, '\n'} : " ";
  return byte_at(text, end) == '&' ? end + 1 : end;
}

std::size_t respell_command(std::string_view text, std::string& out) {
  const char next = byte_at(text, 1);
  if (next == '\n' || next == '\r') return join_lines(text, out);
  if (next == '\\') return respell_line_break(text, out);
  if (next == '[') {  // Mathematica's \[Alpha]
    const std::string_view name = leading(text.substr(2), is_ascii_letter);
    if (!name.empty() && byte_at(text, name.size() + 2) == ']') {
      return respell_name(name, text.substr(name.size() + 3), out) + 3;
    }
  }
  const std::string_view command =
      is_ascii_letter(next) ? leading(text.substr(1), is_ascii_letter) : text.substr(1, 1);
  if (is_greek_letter(command)) {
    return respell_name(command, text.substr(command.size() + 1), out) + 1;
  }
  const auto plain = plain_command(command);
  out += plain.value_or("\\");
  return plain ? command.size() + 1 : 1;
}

std::size_t respell_underscore(std::string_view text, std::string& out) {
  out += '_';
  if (!text.starts_with("_{")) return 1;
  const std::string_view index =
      leading(text.substr(2), [](char c) { return is_digit(c) || is_ascii_letter(c); });
  if (byte_at(text, index.size() + 2) != '}') return 1;
  out.append(index).append(1, token_break);
  return index.size() + 3;
}

/// A run of the raised or lowered characters that `plain_of` knows.
std::size_t respell_script(std::string_view text, char (*plain_of)(char32_t), std::string& out) {
  std::size_t length = 0;
  for (CodePoint next = decode_utf8(text); length < longest_piece && plain_of(next.value) != 0;
       next = decode_utf8(text.substr(length))) {
    out += plain_of(next.value);
    length += next.length;
  }
  return length;
}

std::size_t respell_unicode(std::string_view text, std::string& out) {
  const CodePoint first = decode_utf8(text);
  if (plain_superscript(first.value) != 0) {
    out += "^{";
    const std::size_t length = respell_script(text, plain_superscript, out);
    out += '}';
    return length;
  }
  if (plain_subscript(first.value) != 0) {
    out += '_';
    const std::size_t length = respell_script(text, plain_subscript, out);
    out += token_break;
    return length;
  }
  const std::size_t length = std::max<std::size_t>(first.length, 1);
  if (is_multiplication_sign(first.value)) {
    out += " * ";  // Spaced, so that two of them make no power.
  } else if (first.value == U'≔') {
    out += ":=";
  } else if (const char plain = plain_character(first.value); plain != 0) {
    out += plain;
  } else {
    out += text.substr(0, length);
  }
  return length;
}

std::size_t respell(std::string_view text, std::string& out) {
  const char first = text[0];
  if (is_ordinary(first) || text.starts_with("$.")) {  // Magma calls a variable $.1.
    out += first;
    return 1;
  }
  // LaTeX aligns with an & beside the equals sign; elsewhere it may mean "and".
  const auto is_before = [&](std::string_view sign) { return text.substr(1).starts_with(sign); };
  if (first == '$' || (first == '&' && (out.ends_with('=') || is_before("=") || is_before(":=") ||
                                        is_before("\\colon") || is_before("≔")))) {
    out += first == '$' ? formula_end : ' ';
    return 1;
  }
  if (first == '\\') return respell_command(text, out);
  return first == '_' ? respell_underscore(text, out) : respell_unicode(text, out);
}

}  // namespace

Spelling::Spelling(std::string_view original, std::string_view uncommented, Quota& quota)
    : original_(original), uncommented_(uncommented), quota_(quota) {
  if (skip_long_run(quota, uncommented, 0, is_ordinary) == uncommented.size()) return;
  prepare_buffer(quota, copy_, 2 * uncommented.size());
  for (std::size_t at = 0; at < uncommented.size(); quota.work()) {
    at += respell(uncommented.substr(at), copy_);
  }
  if (copy_.empty()) copy_ += ' ';
}

void Spelling::overwrite(std::size_t begin, std::size_t end, char filler) {
  if (begin == end) return;
  if (copy_.empty()) {
    prepare_buffer(quota_, copy_, uncommented_.size());
    copy_ = uncommented_;
  }
  copy_.replace(begin, end - begin, end - begin, filler);
}

std::size_t Spelling::original_offset(std::size_t offset) const {
  if (copy_.empty()) return offset;
  // This is seldom asked, so respelling again is cheaper than keeping a map.
  std::size_t at = 0;
  std::string last;
  for (std::size_t written = 0; at < uncommented_.size(); quota_.work()) {
    const std::size_t kept = last.size();
    const std::size_t length = respell(uncommented_.substr(at), last);
    written += last.size() - kept;
    if (written > offset) break;
    at += length;
    if (!last.empty()) last.erase(0, last.size() - 1);
  }
  return at;
}

void Spelling::refuse(std::size_t offset, const Advice& reason) const {
  refuse_text(position_of(original_, original_offset(offset)), reason);
}

void Spelling::rethrow_at(std::size_t offset) const {
  try {
    throw;
  } catch (const sparse::LimitExceeded& excess) {
    refuse_text(position_of(original_, original_offset(offset)), excess.what(), true);
  } catch (const InvalidInput& invalid) {
    refuse(offset, advice_of(invalid));
  }
}

void refuse_text(Position position, const Advice& reason, bool over_limit) {
  throw WithAdvice<ParseError>(describe(position) + ": ", reason, position.line, position.column,
                               over_limit);
}

}  // namespace truncres::text
