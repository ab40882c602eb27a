#include "json/scanner.hpp"

#include <algorithm>
#include <charconv>

#include "api/problem.hpp"
#include "json/hints.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// As in {"dense": [[1]]}, which passes however low the limit on nesting is set.
constexpr std::size_t levels_of_a_polynomial = 3;

bool is_plain(char byte) {
  const auto value = static_cast<unsigned char>(byte);
  return value >= ' ' && value < 0x80 && byte != '"' && byte != '\\';
}

char closing_of(char opening) { return opening == '[' ? ']' : '}'; }

}  // namespace

bool JsonScanner::enter(char opening) {
  if (!accept(opening)) fail_expecting(text::quote({&opening, 1}));
  return !accept(closing_of(opening));
}

std::size_t JsonScanner::guess_length() const {
  const std::string_view list = text_.substr(0, text_.find(']', at_)).substr(at_);
  return 1 + std::count(list.begin(), list.end(), ',');
}

JsonNumber JsonScanner::number() {
  JsonNumber number{.negative = accept('-')};
  text::Numeral& numeral = number.magnitude;
  numeral.whole = digits();
  if (numeral.whole.size() > 1 && numeral.whole[0] == '0') {
    at_ -= numeral.whole.size();
    fail("a number may not start with a zero");
  }
  if (text::byte_at(text_, at_) == '.') {
    ++at_;
    numeral.fraction = digits();
  }
  if ((text::byte_at(text_, at_) | 0x20) == 'e') {
    const char sign = text::byte_at(text_, ++at_);
    numeral.negative_exponent = sign == '-';
    if (sign == '-' || sign == '+') ++at_;
    numeral.exponent = digits();
  }
  return number;
}

std::string_view JsonScanner::string(std::string& buffer) {
  next_character();
  const std::size_t begin = at_ + 1;
  const bool escaped = skip_string();
  const std::size_t end = at_ - 1;
  if (!escaped) return text_.substr(begin, end - begin);
  text::prepare_buffer(quota_, buffer, end - begin);
  for (at_ = begin; at_ < end; quota_.work()) {
    if (text_[at_] == '\\') {
      read_escape(buffer);
    } else {
      buffer += text_[at_++];
    }
  }
  ++at_;
  return buffer;
}

std::string_view JsonScanner::key(std::string& buffer) {
  const std::string_view name = string(buffer);
  skip_colon();
  return name;
}

std::string_view JsonScanner::skip_value() {
  next_character();
  const std::size_t begin = at_;
  std::string closings;
  for (;;) {
    const JsonType type = peek();
    bool entered = false;
    if (type == JsonType::number) {
      number();
    } else if (type == JsonType::string) {
      skip_string();
    } else if (type == JsonType::array || type == JsonType::object) {
      const char opening = text_[at_];
      if (closings.size() >= levels_of_a_polynomial) quota_.check_nesting(closings.size() + 1);
      entered = enter(opening);
      if (entered) closings += closing_of(opening);
    } else {
      skip_keyword();
    }
    while (!entered && !closings.empty() && !next(closings.back())) closings.pop_back();
    if (closings.empty()) return text_.substr(begin, at_ - begin);
    if (closings.back() == '}') skip_key();
  }
}

void JsonScanner::expect_end() {
  next_character();
  if (at_ < text_.size()) fail_expecting("the end of the body");
}

JsonType JsonScanner::type_of_other(char first) const {
  if (first == '[') return JsonType::array;
  if (first == '{') return JsonType::object;
  if (first == 'n') return JsonType::null;
  if (first != 't' && first != 'f') fail_expecting("a value");
  return JsonType::boolean;
}

std::string_view JsonScanner::digits() {
  const std::size_t begin = at_;
  at_ = text::skip_digits(text_, at_);
  if (at_ == begin) fail_expecting("a digit");
  return {&text_[begin], at_ - begin};
}

void JsonScanner::skip_keyword() {
  for (const std::string_view keyword : {"null", "true", "false"}) {
    if (text_.substr(at_).starts_with(keyword)) {
      at_ += keyword.size();
      return;
    }
  }
  fail_expecting("a value");
}

void JsonScanner::skip_key() {
  skip_string();
  skip_colon();
}

/// Returns whether the string has an escape.
bool JsonScanner::skip_string() {
  if (!accept('"')) fail_expecting("a name in double quotes");
  at_ = text::skip_digits(text_, at_);  // Most strings in a large body are coefficients.
  for (bool escaped = false;; quota_.work()) {
    if (text::byte_at(text_, at_) != '"') at_ = text::skip_long_run(quota_, text_, at_, is_plain);
    if (at_ == text_.size()) fail_expecting("the '\"' that ends the string");
    if (text_[at_] == '"') {
      ++at_;
      return escaped;
    }
    if (text_[at_] == '\\') {
      std::string ignored;
      read_escape(ignored);
      escaped = true;
      continue;
    }
    const text::CodePoint character = text::decode_utf8(text_.substr(at_));
    if (character.length == 0) fail("this byte is not UTF-8; save the body as UTF-8 or UTF-16");
    if (character.length == 1) fail(R"(in a string, write a line break as \n and a tab as \t)");
    at_ += character.length;
  }
}

void JsonScanner::skip_colon() {
  if (!accept(':')) fail_expecting("':'");
}

void JsonScanner::read_escape(std::string& out) {
  constexpr std::string_view letters = R"("\/bfnrt)";
  constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
  if (const auto index = letters.find(text::byte_at(text_, at_ + 1)); index != text::npos) {
    at_ += 2;
    out += meanings[index];
    return;
  }
  std::u16string units(1, code_unit());
  if (text::is_surrogate(units[0]) && text_.substr(at_).starts_with("\\u")) units += code_unit();
  if (!text::append_utf8(out, units)) fail("a surrogate lacks its other half");
}

char16_t JsonScanner::code_unit() {
  const std::string_view code = text_.substr(at_, 6);
  unsigned unit = 0;
  if (code.size() < 6 || code[1] != 'u' ||
      std::from_chars(&code[2], code.end(), unit, 16).ptr != code.end()) {
    fail(R"(this is no escape; in a string, write a backslash twice, as in \\cdot)");
  }
  at_ += code.size();
  return static_cast<char16_t>(unit);
}

void JsonScanner::fail(const std::string& reason) const {
  const text::Position position = text::position_of(text_, at_);
  throw Problem(problems::invalid_json, "the body is not valid JSON: " + reason, {}, position);
}

void JsonScanner::fail_expecting(std::string_view wanted) const {
  std::string reason = "expected ";
  reason.append(wanted).append(" but found ").append(text::describe_character(text_.substr(at_)));
  reason += hint_for(text_, at_);
  fail(reason);
}

}  // namespace truncres::api
