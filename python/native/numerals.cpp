#include "numerals.hpp"

#include <charconv>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "interpreter.hpp"
#include "task.hpp"

namespace truncres::python {
namespace {

using Work = api::ErrandTerms::Work;

// Up to these lengths a child would take longer.
constexpr std::size_t longest_decimal_read_here = 10'000;
constexpr std::size_t longest_hexadecimal_written_here = 500;

std::string convert_in_child(Work work, std::string_view digits) {
  Task task({}, {.json = std::string(digits)}, {.work = work});
  std::optional<api::Reply> reply;
  while (!reply) {
    unlocked([&] { reply = task.wait(std::chrono::milliseconds(20)); });
    obey_signals();
  }
  if (reply->status != 200) throw std::runtime_error("cannot convert a number: " + reply->body);
  return std::move(reply->body);
}

/// By Horner's rule on words.
std::string to_hexadecimal(std::string_view digits) {
  constexpr std::size_t group = 19;
  constexpr std::uint64_t group_base = 10'000'000'000'000'000'000U;
  std::vector<std::uint64_t> words;
  for (std::size_t length = (digits.size() - 1) % group + 1; !digits.empty(); length = group) {
    std::uint64_t carry = 0;
    std::from_chars(digits.data(), digits.data() + length, carry);
    digits.remove_prefix(length);
    for (std::uint64_t& word : words) {
      const __uint128_t sum = __uint128_t{word} * group_base + carry;
      word = static_cast<std::uint64_t>(sum);
      carry = static_cast<std::uint64_t>(sum >> 64);
    }
    words.push_back(carry);
  }
  std::string hexadecimal(16 * words.size(), '0');
  for (std::size_t i = 0; i < hexadecimal.size(); ++i) {
    hexadecimal[hexadecimal.size() - 1 - i] =
        "0123456789abcdef"[words[i / 16] >> (i % 16 * 4) & 15];
  }
  return hexadecimal;
}

}  // namespace

py::object to_integer(std::string_view decimal_digits) {
  std::int64_t word = 0;
  if (std::from_chars(decimal_digits.begin(), decimal_digits.end(), word).ec == std::errc()) {
    return owned(PyLong_FromLongLong(word));
  }
  const bool is_negative = decimal_digits.starts_with('-');
  const std::string_view digits = decimal_digits.substr(is_negative ? 1 : 0);
  std::string hexadecimal = digits.size() <= longest_decimal_read_here
                                ? to_hexadecimal(digits)
                                : convert_in_child(Work::to_hexadecimal, digits);
  if (is_negative) hexadecimal.insert(hexadecimal.begin(), '-');
  return owned(PyLong_FromString(hexadecimal.c_str(), nullptr, 16));
}

std::string decimal(const py::int_& integer) {
  const auto prefixed = owned<py::str>(PyNumber_ToBase(integer.ptr(), 16));
  const std::string_view text = utf8(prefixed);
  if (text.size() <= longest_hexadecimal_written_here) {
    return owned<py::str>(PyNumber_ToBase(integer.ptr(), 10));
  }
  const std::string digits = convert_in_child(Work::to_decimal, text.substr(text.find('x') + 1));
  return text.starts_with('-') ? '-' + digits : digits;
}

}  // namespace truncres::python
