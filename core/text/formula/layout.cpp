#include "text/formula/layout.hpp"

#include <algorithm>

#include "text/lexical/spelling.hpp"
#include "text/lexical/symbols.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {
namespace {

/// No system prints wider than this in two dimensions.
constexpr std::size_t widest_page = 4096;
constexpr std::size_t longest_equation_number = 32;

/// A line with one byte for each column: a space for a blank, and 'a' for the rest of Unicode.
std::string columns_of(std::string_view line) {
  std::string columns;
  while (!line.empty() && columns.size() < widest_page) {
    const CodePoint next = decode_utf8(line);
    if (line[0] == '\t') columns.append(7 - columns.size() % 8, ' ');
    if (is_gap(line[0]) || plain_character(next.value) == ' ') {
      columns += ' ';
    } else {
      columns += next.length == 1 ? line[0] : 'a';
    }
    line.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return columns;
}

/// Whether `line` has only numbers, and they are the exponents of the line `below`.
bool holds_exponents(std::string_view line, std::string_view below, bool is_first) {
  const auto is_of_formula = [](char c) { return is_ascii_letter(c) || is_operator(c); };
  if (std::any_of(line.begin(), line.end(), is_of_formula)) return false;
  const std::string upper = columns_of(line);
  const std::size_t first = upper.find_first_not_of(' ');
  if (first == npos || upper.find_first_not_of("0123456789 ") != npos) return false;
  const std::string lower = columns_of(below) + ' ';
  if (trimmed(lower).empty() || lower.find('^') != npos || lower.find("**") != npos) return false;
  if (trimmed(upper).find(' ') != npos) return true;
  const auto is_after_base = [&](std::size_t column) {
    return column > 0 && ends_operand(byte_at(lower, column - 1)) && lower[column] == ' ';
  };
  if (is_after_base(first)) return true;
  // A paste may lose the indentation of its first line. The blank column after the base, above
  // which the exponent stood, is still there.
  const std::size_t room = lower.find("  ", lower.find_first_not_of(' '));
  return is_first && room < lower.find_last_not_of(' ') && is_after_base(room);
}

/// Whether `line` has dashes in the place of an operand, with something above and below them that
/// is no wider. `above` is empty unless it could be the top of a formula.
bool holds_fraction_bar(std::string_view above, std::string_view line, std::string_view below) {
  const std::string_view content = trimmed(line);
  if (content.size() > 2 && content.find_first_not_of('-') == npos) return true;
  if (above.empty() || below.empty() || line.size() > widest_page) return false;
  for (std::size_t at = line.find('-'); at != npos; at = line.find('-', at)) {
    const std::size_t begin = std::exchange(at, line.find_first_not_of('-', at));
    const char next = byte_at(line, line.find_first_not_of(" \r", at));
    if (next != 0 && !is_operator(next)) continue;
    const std::string_view before = trimmed(line.substr(0, begin));
    if (!before.empty() && ends_operand(before.back())) continue;
    const auto is_filled = [&](std::string_view other) {
      const std::size_t end = std::min(at, line.size());
      if (byte_at(other, begin - 1) > ' ' || byte_at(other, end) > ' ') return false;
      other = other.substr(std::min(begin, other.size()), end - begin);
      return std::any_of(other.begin(), other.end(), is_alphanumeric);
    };
    if (is_filled(above) && is_filled(below)) return true;
  }
  return false;
}

/// The length of the number in brackets that `text` starts with, or 0.
std::size_t bracketed_number_length(std::string_view text, std::string_view other_characters) {
  if (!text.starts_with('(') && !text.starts_with('[')) return 0;
  bool has_digit = false;
  for (std::size_t at = 1; at < std::min(text.size(), longest_equation_number); ++at) {
    const char c = text[at];
    if (c == ')' || c == ']') return has_digit ? at + 1 : 0;
    if (!is_digit(c) && !is_gap(c) && other_characters.find(c) == npos) return 0;
    has_digit |= is_digit(c);
  }
  return 0;
}

/// Whether `text` has a number in brackets that is no exponent or index, as in x^(2) and x[1].
bool has_bracketed_number(std::string_view text, std::string_view other_characters, Quota& quota) {
  for (std::size_t at = 0; at < text.size(); ++at, quota.work()) {
    if (bracketed_number_length(text.substr(at), other_characters) == 0) continue;
    const char before = at == 0 ? ' ' : text[at - 1];
    const bool is_exponent = before == '^' || text.substr(0, at).ends_with("**");
    if (!is_exponent && !is_ascii_letter(before)) return true;
  }
  return false;
}

/// The width of a gap in spaces. A tab counts as two, and a bare line break as one.
std::size_t width_of(std::string_view gap) {
  const std::size_t blanks =
      std::count(gap.begin(), gap.end(), ' ') + 2 * std::count(gap.begin(), gap.end(), '\t');
  return std::max<std::size_t>(blanks, gap.find_first_not_of(token_break) != npos ? 1 : 0);
}

struct SuspectNumber {
  std::string_view text;
  /// As in Doubt.
  bool likely = false;
};

std::optional<SuspectNumber> leading_number(std::string_view text, Quota& quota) {
  const std::size_t point = skip_digits(text, 0);
  if (point > 0 && text.substr(point).starts_with(". ")) {
    // Mathematica prints an inexact 2 as "2." too, but then the other numbers likewise.
    if (is_operator(byte_at(text, point + 2)) || text.find('.', point + 1) != npos) return {};
    return SuspectNumber{text.substr(0, point + 1)};
  }
  const std::size_t length = bracketed_number_length(text, ".");
  if (length == 0) return {};
  const std::string_view rest = trimmed(text.substr(length));
  const std::size_t width = width_of(leading_gap(text.substr(length)));
  if (width == 0 || is_operator(byte_at(rest, 0))) return {};
  if (width == 1 && text.find('=') == npos) return {};
  if (has_bracketed_number(rest, ".+-/", quota)) return {};
  return SuspectNumber{text.substr(0, length), true};
}

std::optional<SuspectNumber> trailing_number(std::string_view text, bool labelled, Quota& quota) {
  if (text.empty() || !is_closing_bracket(text.back())) return {};
  const std::size_t open = text.find_last_of("([");
  if (open == npos) return {};
  const std::string_view number = text.substr(open);
  const std::string_view rest = trimmed(text.substr(0, open));
  if (bracketed_number_length(number, ".-") != number.size() || rest.empty()) return {};
  const bool is_equation = labelled || text.find('=') != npos;
  const bool has_dash = number.find('-') != npos;
  if (has_dash && (!is_equation || !is_digit(number[1]))) return {};  // (2-1) may be one, (-1) not.
  // A row of dashes may lead the eye to the number.
  if (is_equation && rest.ends_with("--")) return SuspectNumber{number, rest.ends_with("---")};
  const std::size_t width = width_of(trailing_gap(text.substr(0, open)));
  if (width == 0 || is_operator(rest.back())) return {};
  return SuspectNumber{
      number, width > 1 || (is_equation && !has_dash && !has_bracketed_number(rest, ".", quota))};
}

}  // namespace

void refuse_two_dimensions(std::string_view original, std::string_view uncommented, Quota& quota) {
  const char line_end = uncommented.find('\n') != npos ? '\n' : '\r';
  if (uncommented.find(line_end) == npos) return;
  std::string_view rest = uncommented;
  const auto next_line = [&] {
    const std::string_view line = rest.substr(0, rest.find(line_end));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    return line;
  };
  std::string_view above;
  bool is_first = true;
  bool above_is_top = true;
  for (std::string_view line = next_line(); line.data() != rest.data(); quota.work()) {
    const std::string_view below = next_line();
    const auto refuse = [&](const std::string& reason) {
      refuse_text(position_of(original, trimmed(line).data() - uncommented.data()),
                  quote(trimmed(line)) + reason + "; give the polynomial in one-line form, " +
                      "as lprint, str or string print it");
    };
    const char before = trimmed(above).empty() ? '\0' : trimmed(above).back();
    if (!is_operator(before) && before != '\\' && holds_exponents(line, below, is_first)) {
      refuse(" could be the exponents of the next line");
    }
    if (holds_fraction_bar(above_is_top ? above : "", line, below)) {
      refuse(" could hold a fraction bar or a rule");
    }
    above_is_top = before == '\0';
    is_first = is_first && trimmed(line).empty();
    above = std::exchange(line, below);
  }
}

std::optional<Doubt> find_equation_number(std::string_view text, bool labelled, Quota& quota) {
  std::string_view content = trimmed(text);
  while (!content.empty() && std::string_view(";:.,").find(content.back()) != npos) {
    content = trimmed(content.substr(0, content.size() - 1));
  }
  std::optional<SuspectNumber> number = trailing_number(content, labelled, quota);
  if (!labelled && (!number || !number->likely)) {
    if (const auto leading = leading_number(content, quota)) number = leading;
  }
  if (!number) return std::nullopt;
  return Doubt{
      quote(number->text) + " could be an equation number; leave it out, or write '*' for a factor",
      static_cast<std::size_t>(number->text.data() - text.data()), number->likely};
}

Gap classify_gap(std::string_view gap) {
  if (gap.size() <= 1 && (gap.empty() || gap[0] == ' ')) return Gap::narrow;
  const std::size_t first_break = gap.find_first_of("\r\n");
  const bool ends_formula = gap.find(formula_end) != npos;
  if (first_break == npos) {
    if (ends_formula) return Gap::after_formula;
    return gap.find('\t') != npos ? Gap::tab : width_of(gap) > 1 ? Gap::wide : Gap::narrow;
  }
  const char line_end = gap.find('\n') != npos ? '\n' : '\r';
  bool line_is_empty = false;
  for (const char c : gap) {
    if (c == line_end && std::exchange(line_is_empty, true)) return Gap::blank_line;
    if (c == erased) line_is_empty = false;
  }
  if (ends_formula) return Gap::after_formula;
  const bool bare = gap.find_first_not_of("\r\n") == npos || gap.find(erased) != npos;
  return bare ? Gap::line_break : Gap::wrapped_line;
}

}  // namespace truncres::text
