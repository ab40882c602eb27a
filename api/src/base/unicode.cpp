#include "base/unicode.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdio>

namespace truncres::api {
namespace {

/// By the length of a sequence, the least code point that needs it.
constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

CodePoint decode_utf8(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return {};
  char32_t value = lead & (0x7F >> length);
  for (const char byte : text.substr(1, length - 1)) {
    if (!is_continuation(byte)) return {};
    value = value << 6 | (byte & 0x3F);
  }
  const bool surrogate = is_high_surrogate(value) || is_low_surrogate(value);
  if (value < least_of_length[length] || value > 0x10FFFF || surrogate) return {};
  return {value, length};
}

void append_utf8(std::string& text, char32_t value) {
  std::size_t length = 4;
  while (value < least_of_length[length]) --length;
  const unsigned marker = length == 1 ? 0 : 0xF00U >> length;
  text += static_cast<char>(marker | value >> 6 * --length);
  while (length > 0) text += static_cast<char>(0x80 | (value >> 6 * --length & 0x3F));
}

Position position_of(std::string_view text, std::size_t offset) {
  text = text.substr(0, offset);
  Position position;
  char previous = 0;
  for (const char byte : text) {
    if (byte == '\n' || byte == '\r') {
      if (byte == '\r' || previous != '\r') ++position.line;
      position.column = 1;
    } else if (!is_continuation(byte)) {
      ++position.column;
    }
    previous = byte;
  }
  return position;
}

std::string excerpt(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  std::string start(text.substr(0, length));
  std::replace_if(
      start.begin(), start.end(), [](unsigned char byte) { return byte < ' '; }, ' ');
  return length < text.size() ? start + "..." : start;
}

std::string describe_character(std::string_view text) {
  const CodePoint first = decode_utf8(text);
  if (text.empty()) return "the end";
  if (first.length == 0) return "a byte that is not UTF-8";
  if (first.value > ' ' && first.value < 0x7F) return quote(text.substr(0, 1));
  std::array<char, 16> code{};
  std::snprintf(code.data(), code.size(), "U+%04X", static_cast<unsigned>(first.value));
  if (first.value <= 0xA0) return code.data();
  return quote(text.substr(0, first.length)) + " (" + code.data() + ")";
}

std::string describe(Position position) {
  return "line " + std::to_string(position.line) + ", column " + std::to_string(position.column);
}

std::string quote(std::string_view text) { return '\'' + excerpt(text) + '\''; }

}  // namespace truncres::api
