#include "text/spelling.hpp"

#include <algorithm>

#include "base/numeral.hpp"
#include "base/unicode.hpp"
#include "text/symbols.hpp"

namespace truncres::api {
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
  out.append(" ").append(name);
  if (!rest.starts_with('_')) out += ' ';
  return name.size();
}

std::size_t respell_command(std::string_view text, std::string& out) {
  const char next = byte_at(text, 1);
  if (next == '\n' || next == '\r') return join_lines(text, out);
  if (next == '\\') {  // LaTeX's line break, with the & that aligns the next line
    const std::size_t end = 2 + leading(text.substr(2), is_space).size();
    out += ' ';
    return byte_at(text, end) == '&' ? end + 1 : end;
  }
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
  out.append(index).append(" ");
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
    out += ' ';
    return length;
  }
  const std::size_t length = std::max<std::size_t>(first.length, 1);
  if (is_multiplication_sign(first.value)) {
    out += " * ";  // Spaced, so that two of them make no power.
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
  if (first == '$' || text.starts_with("&=") || (first == '&' && out.ends_with('='))) {
    out += ' ';
    return 1;
  }
  if (first == '\\') return respell_command(text, out);
  return first == '_' ? respell_underscore(text, out) : respell_unicode(text, out);
}

}  // namespace

Spelling::Spelling(std::string_view original, Meter& meter) : original_(original), meter_(meter) {
  if (meter.skip_long_run(original, 0, is_ordinary) < original.size()) {
    meter.prepare(copy_, 2 * original.size());
    for (std::size_t at = 0; at < original.size(); meter.work()) {
      at += respell(original.substr(at), copy_);
    }
    if (copy_.empty()) copy_ += ' ';
  }
  unwrap_poly();
}

Position Spelling::origin(std::size_t offset) const {
  if (copy_.empty()) return position_of(original_, offset);
  // Only an error asks, so respelling again is cheaper than keeping a map.
  std::size_t at = 0;
  std::string last;
  for (std::size_t written = 0; at < original_.size(); meter_.work()) {
    const std::size_t kept = last.size();
    const std::size_t length = respell(original_.substr(at), last);
    written += last.size() - kept;
    if (written > offset) break;
    at += length;
    if (!last.empty()) last.erase(0, last.size() - 1);
  }
  return position_of(original_, at);
}

/// Turns Poly(f, x, y, domain='ZZ') into (f), and Poly(f, x, y, modulus=7) into Mod(f, 7), by
/// writing blanks over the rest so that offsets hold.
void Spelling::unwrap_poly() {
  const std::string_view text = plain();
  const std::size_t begin = meter_.skip_while(text, 0, is_space);
  if (!text.substr(begin).starts_with("Poly(")) return;
  const std::size_t comma = text.find(',');
  const std::size_t end = text.rfind(')');
  if (comma == npos || end == npos || end < comma || end - comma > 4 * longest_piece) return;
  const std::string_view options = text.substr(comma, end - comma);
  const std::size_t last = std::min(options.find("domain="), options.find("modulus="));
  if (last == npos || options.find_first_of("()") < last) return;
  // Anything after the one option, such as a second Poly, would be lost under the blanks.
  if (options.find_first_of(" +-*/^", last) != npos) return;
  const bool finite = options[last] == 'm' || options.find("F(", last) != npos;

  if (copy_.empty()) {
    meter_.prepare(copy_, text.size());
    copy_ = text;
  }
  copy_.replace(begin, 4, finite ? " Mod" : "    ");
  for (std::size_t at = comma; at < end; ++at) {
    const bool of_modulus = at == comma || (at > comma + last && is_digit(copy_[at]));
    if (!finite || !of_modulus) copy_[at] = ' ';
  }
}

}  // namespace truncres::api
