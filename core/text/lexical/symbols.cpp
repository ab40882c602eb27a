#include "text/lexical/symbols.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <utility>

namespace truncres::text {
namespace {

bool in_range(char32_t value, char32_t first, char32_t last) {
  return value >= first && value <= last;
}

bool among(char32_t value, std::u32string_view values) {
  return values.find(value) != std::u32string_view::npos;
}

char translate(char32_t value, std::u32string_view from, std::string_view to) {
  const std::size_t index = from.find(value);
  return index == std::u32string_view::npos ? '\0' : to[index];
}

/// Invisible characters count as spaces too: were they dropped, they could join two numbers.
bool is_unicode_space(char32_t value) {
  return among(value, U"\u00A0\u00AD\u1680\u3000\uFEFF") || in_range(value, 0x2000, 0x200F) ||
         in_range(value, 0x202A, 0x202F) || in_range(value, 0x205F, 0x2062);
}

}  // namespace

std::string_view leading_letters(std::string_view text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_ascii_letter)};
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(leading_gap(text).size());
  text.remove_suffix(trailing_gap(text).size());
  return text;
}

std::string_view leading_gap(std::string_view text) {
  return {text.begin(), std::find_if_not(text.begin(), text.end(), is_gap)};
}

std::string_view trailing_gap(std::string_view text) {
  return {std::find_if_not(text.rbegin(), text.rend(), is_gap).base(), text.end()};
}

char plain_character(char32_t value) {
  constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
  if (among(value, U"\u0085\u2028\u2029")) return '\n';
  if (is_unicode_space(value)) return ' ';
  if (in_range(value, 0x2010, 0x2015) || among(value, U"−˗﹣➖")) return '-';
  // The full-width forms, then the bold, italic and other mathematical alphabets.
  if (in_range(value, 0xFF01, 0xFF5E)) return static_cast<char>(value - 0xFF01 + '!');
  if (in_range(value, 0x1D400, 0x1D6A3)) return letters[(value - 0x1D400) % letters.size()];
  if (in_range(value, 0x1D7CE, 0x1D7FF)) return static_cast<char>('0' + (value - 0x1D7CE) % 10);
  return translate(value, U"ℎˆ∗÷⁄∕", "h^*///");
}

char plain_superscript(char32_t value) { return translate(value, U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-"); }

char plain_subscript(char32_t value) { return translate(value, U"₀₁₂₃₄₅₆₇₈₉", "0123456789"); }

bool is_multiplication_sign(char32_t value) { return among(value, U"·⋅∙•×⨯✕"); }

bool is_foreign_letter(char32_t value) {
  const bool latin = in_range(value, 0xC0, 0x24F) && !among(value, U"×÷");
  const bool greek = in_range(value, 0x391, 0x3F5) || in_range(value, 0x1D6A8, 0x1D7CB);
  const bool cyrillic = in_range(value, 0x400, 0x481);
  const bool east_asian = in_range(value, 0x3041, 0x30FA) || in_range(value, 0x4E00, 0x9FFF);
  return latin || greek || cyrillic || east_asian || among(value, U"µℓ");
}

std::optional<std::string_view> plain_command(std::string_view command) {
  constexpr std::string_view no_space(&token_break, 1);
  constexpr std::array<std::pair<std::string_view, std::string_view>, 12> meanings{{
      {" cdot times ast ", " * "},
      {" div ", " / "},
      {" frac dfrac tfrac cfrac ", "\\frac "},
      {" { lbrace ", "{"},
      {" } rbrace ", "}"},
      {" _ ", "_"},
      {" coloneqq colonequals ", ":="},
      {" quad qquad ", "  "},
      {" ) ] ", {&formula_end, 1}},
      {" , ; : ( [ displaystyle textstyle ", " "},
      {" ! mathit mathrm mathbf mathcal it rm ", no_space},
      {" left right big bigl bigr Big Bigl Bigr bigg biggl biggr Bigg Biggl Biggr ", no_space},
  }};
  if (command == " ") return " ";
  for (const auto& [commands, meaning] : meanings) {
    if (is_one_of(command, commands)) return meaning;
  }
  return std::nullopt;
}

bool is_greek_letter(std::string_view name) {
  return is_one_of(name,
                   " alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa "
                   "lambda mu nu xi pi rho varrho sigma tau upsilon phi varphi chi psi omega ell "
                   "Gamma Delta Theta Lambda Xi Sigma Upsilon Phi Psi Omega ");
}

bool is_reserved(std::string_view name) {
  return is_one_of(name,
                   " sqrt Sqrt exp Exp log Log ln sin Sin cos Cos tan Tan sinh cosh tanh abs Abs "
                   "floor mod Mod pow Poly nan NaN inf Inf infinity Infinity oo zoo null None "
                   "undefined True False true false ");
}

bool is_function_name(std::string_view name) {
  return is_one_of(
      name,
      " cot sec csc asin acos atan arcsin arccos arctan ArcSin ArcCos ArcTan Sinh Cosh Tanh Cot "
      "Sec "
      "Csc coth log2 log10 lg cbrt erf Erf sgn sign Sign ceil Ceiling Floor round min max Min Max "
      "gcd lcm Re Im conj conjugate Conjugate diff D Derivative factorial binomial Binomial ");
}

std::optional<std::string> mangled_command(std::string_view text, std::size_t offset) {
  const char control = byte_at(text, offset - 1);
  const char before = offset < 2 ? '\0' : text[offset - 2];
  // The line feed of a Windows line, or of a line with a comment, is meant as one.
  if (control == '\n' && (before == '\r' || before == erased)) return std::nullopt;
  const char letter = translate(static_cast<unsigned char>(control), U"\n\r\t", "nrt");
  if (letter == 0) return std::nullopt;
  const std::string name = letter + std::string(leading_letters(text.substr(offset, 16)));
  if (!is_one_of(name,
                 " nu nabla neq nonumber notag rho right rm rbrace tau theta times tag tan tanh "
                 "text textstyle tfrac tilde ")) {
    return std::nullopt;
  }
  return '\\' + name;
}

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word, 1); at < words.size(); at = words.find(word, at + 1)) {
    if (words[at - 1] == ' ' && words.substr(at + word.size()).starts_with(' ')) return true;
  }
  return false;
}

}  // namespace truncres::text
