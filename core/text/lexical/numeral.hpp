// Numbers as they are written, read exactly.
#pragma once

#include <gmpxx.h>

#include <bit>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

#include "text/lexical/scanning.hpp"

namespace truncres::text {

inline constexpr auto npos = std::string_view::npos;

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (is_ascii_letter(c) && (c | 0x20) <= 'f');
}
constexpr bool is_space(char c) { return c == ' ' || c == '\n' || c == '\r' || c == '\t'; }

/// The byte at `index`, or 0 past the end.
constexpr char byte_at(std::string_view text, std::size_t index) {
  return index < text.size() ? text[index] : '\0';
}

/// As std::string_view::starts_with, whose call of memcmp costs more than comparing a short token.
constexpr bool has_prefix(std::string_view text, std::string_view prefix) {
  if (prefix.size() > text.size()) return false;
  for (std::size_t i = 0; i < prefix.size(); ++i) {
    if (text[i] != prefix[i]) return false;
  }
  return true;
}

/// Eight bytes, each changed so that a digit becomes its value; the first is the lowest.
inline std::uint64_t load_digits(const char* text) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  return bytes ^ 0x3030303030303030;
}

/// The first index from `at` on that holds no digit.
[[gnu::always_inline]] inline std::size_t skip_digits(std::string_view text, std::size_t at) {
  for (; at + 8 <= text.size(); at += 8) {
    const std::uint64_t values = load_digits(&text[at]);
    const std::uint64_t above_nine = ((values + 0x7676767676767676) | values) & 0x8080808080808080;
    if (above_nine != 0) return at + std::countr_zero(above_nine) / 8;
  }
  while (is_digit(byte_at(text, at))) ++at;
  return at;
}

/// The value of a run of decimal digits, if it fits a word. Reading lists of terms takes a third
/// longer if this and the other steps of a number are not inlined, as in a large unit they are not.
[[gnu::always_inline]] inline std::optional<std::uint64_t> to_word(std::string_view digits) {
  std::uint64_t value = 0;
  if (digits.size() > 19) {
    if (digits.size() > 20) return std::nullopt;
    const bool fits = std::from_chars(digits.begin(), digits.end(), value).ec == std::errc{};
    return fits ? std::optional(value) : std::nullopt;
  }
  for (; digits.size() >= 8; digits.remove_prefix(8)) {
    std::uint64_t parts = load_digits(digits.data());
    parts = (parts * 10 + (parts >> 8)) & 0x00FF00FF00FF00FF;
    parts = (parts * 100 + (parts >> 16)) & 0x0000FFFF0000FFFF;
    value = value * 100'000'000 + ((parts * 10'000 + (parts >> 32)) & 0xFFFFFFFF);
  }
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return value;
}

/// An unsigned number taken apart: whole.fraction times ten to the exponent.
struct Numeral {
  std::string_view whole{};
  std::string_view fraction{};
  std::string_view exponent{};
  bool negative_exponent = false;
  int base = 10;

  /// The value, if it is written as a plain integer that fits a word.
  [[nodiscard, gnu::always_inline]] std::optional<std::uint64_t> word() const {
    if (!fraction.empty() || !exponent.empty() || base != 10) return std::nullopt;
    return to_word(whole);
  }

  /// The value in lowest terms. One that is too long is refused before it is computed.
  [[nodiscard]] mpq_class value(Quota& quota) const;
};

}  // namespace truncres::text
