#include "api/json_writer.hpp"

#include <array>
#include <charconv>
#include <cmath>

#include "text/interface.hpp"

namespace truncres::api {
namespace {

/// The length of the start of `text` that stands for itself in a JSON string.
std::size_t plain_length(std::string_view text) {
  std::size_t length = 0;
  while (length < text.size()) {
    const auto byte = static_cast<unsigned char>(text[length]);
    if (byte < ' ' || byte == '"' || byte == '\\') break;
    const std::size_t step = byte < 0x80 ? 1 : text::decode_utf8(text.substr(length)).length;
    if (step == 0) break;
    length += step;
  }
  return length;
}

void append_escape(std::string& text, unsigned char byte) {
  constexpr std::string_view hex = "0123456789abcdef";
  if (byte >= 0x80) {
    text += "\\ufffd";
  } else if (byte == '\n') {
    text += "\\n";
  } else if (byte < ' ') {
    text += {'\\', 'u', '0', '0', hex[byte / 16], hex[byte % 16]};
  } else {
    text += {'\\', static_cast<char>(byte)};
  }
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  text_ += ':';
  after_value_ = false;
  return *this;
}

JsonWriter& JsonWriter::value(std::string_view text) {
  open('"');
  for (;;) {
    const std::size_t length = plain_length(text);
    text_ += text.substr(0, length);
    if (length == text.size()) return close('"');
    append_escape(text_, text[length]);
    text.remove_prefix(length + 1);
  }
}

JsonWriter& JsonWriter::value(double number) {
  if (!std::isfinite(number)) return value(nullptr);
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.begin(), digits.end(), number).ptr;
  return raw({digits.data(), end});
}

JsonWriter& JsonWriter::raw(std::string_view json) {
  if (std::exchange(after_value_, true)) text_ += ',';
  text_ += json;
  return *this;
}

JsonWriter& JsonWriter::open(char bracket) {
  if (std::exchange(after_value_, false)) text_ += ',';
  text_ += bracket;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  after_value_ = true;
  return *this;
}

}  // namespace truncres::api
