#include "cli/advice.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

namespace truncres::cli {
namespace {

using Members = std::span<const std::string_view>;

std::string flag_for(std::string_view member) {
  return (member == "k" ? "-" : "--") + std::string(member);
}

std::string shell_word(const std::string& value) {
  const auto is_plain = [](char c) {
    const auto byte = static_cast<unsigned char>(c);
    return std::isalnum(byte) != 0 || byte >= 0x80 ||
           std::string_view("_,./-").find(c) != std::string_view::npos;
  };
  return !value.empty() && std::ranges::all_of(value, is_plain) ? value : "'" + value + "'";
}

// Each take_ function removes what it recognises from the start of `text`, and nothing else.

bool take(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.remove_prefix(start.size());
  return true;
}

std::optional<std::string_view> take_member(std::string_view& text, Members members) {
  for (const std::string_view member : members) {
    if (take(text, '"' + std::string(member) + '"')) return member;
  }
  return std::nullopt;
}

/// A JSON string or whole number, or a list of those, as a flag takes it.
std::optional<std::string> take_value(std::string_view& text) {
  std::string_view rest = text;
  std::string value;
  const bool is_list = take(rest, "[");
  do {
    const bool is_quoted = take(rest, "\"");
    const std::string_view item =
        rest.substr(0, is_quoted ? rest.find('"') : rest.find_first_not_of("-0123456789"));
    rest.remove_prefix(item.size());
    if (item.empty() || (is_quoted && !take(rest, "\""))) return std::nullopt;
    value.append(value.empty() ? "" : ",").append(item);
  } while (is_list && (take(rest, ", ") || take(rest, ",")));
  if (is_list && !take(rest, "]")) return std::nullopt;
  text = rest;
  return value;
}

}  // namespace

std::string advise_flags(std::string_view message, Members members) {
  std::string advice;
  // A refusal starts with the place of the fault, as in "at: " or "point/1: ".
  const std::string_view place = message.substr(0, message.find_first_of(":/"));
  if (std::ranges::count(members, place) > 0 && message.find(':') != std::string_view::npos) {
    advice = flag_for(place);
    message.remove_prefix(message.find(':'));
  }
  while (!message.empty()) {
    const std::optional<std::string_view> member = take_member(message, members);
    if (!member) {
      advice += message.front();
      message.remove_prefix(1);
      continue;
    }
    advice += flag_for(*member);
    std::string_view rest = message;
    const std::optional<std::string> value = take(rest, ": ") ? take_value(rest) : std::nullopt;
    if (!value) continue;
    advice += ' ' + shell_word(*value);
    message = rest;
  }
  return advice;
}

}  // namespace truncres::cli
