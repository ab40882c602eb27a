#include "text/lexical/unicode.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <locale>

namespace truncres::text {
namespace {

/// The standard library's conversion between UTF-8 and `Unit`, which is the same in every locale.
template <class Unit>
const auto& codec() {
  static const auto& facet =
      std::use_facet<std::codecvt<Unit, char8_t, std::mbstate_t>>(std::locale::classic());
  return facet;
}

bool is_continuation(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

CodePoint decode_utf8(std::string_view text) {
  if (text.empty()) return {};
  if (const auto first = static_cast<unsigned char>(text[0]); first < 0x80) return {first, 1};
  std::array<char8_t, 4> bytes{};
  const std::size_t size = std::min(text.size(), bytes.size());
  std::memcpy(bytes.data(), text.data(), size);
  std::mbstate_t state{};
  const char8_t* bytes_end = nullptr;
  char32_t value = 0;
  char32_t* value_end = nullptr;
  codec<char32_t>().in(state, bytes.data(), bytes.data() + size, bytes_end, &value, &value + 1,
                       value_end);
  // GCC 12's library lets surrogates through.
  if (value_end == &value || is_surrogate(value)) return {};
  return {value, static_cast<std::size_t>(bytes_end - bytes.data())};
}

bool append_utf8(std::string& text, std::u16string_view units) {
  if (units.size() == 1 && is_surrogate(units[0])) return false;
  std::mbstate_t state{};
  const char16_t* units_end = nullptr;
  std::array<char8_t, 8> bytes{};
  char8_t* bytes_end = nullptr;
  const auto result = codec<char16_t>().out(state, units.begin(), units.end(), units_end,
                                            bytes.begin(), bytes.end(), bytes_end);
  if (result != std::codecvt_base::ok || units_end != units.end() ||
      (units.size() == 2 && bytes_end != bytes.data() + 4)) {
    return false;
  }
  for (const char8_t* byte = bytes.data(); byte != bytes_end; ++byte)
    text += static_cast<char>(*byte);
  return true;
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

}  // namespace truncres::text
