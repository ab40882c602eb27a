#include "cli/advice.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

#include "api/member.hpp"

namespace truncres::cli {
namespace {

/// The last of its names, which is the longest.
std::string flag_for(api::Member member) {
  const std::string_view names = api::info_of(member).flag;
  return std::string(names.substr(names.find(',') + 1));
}

std::string shell_word(const std::string& value) {
  const auto is_plain = [](char c) {
    const auto byte = static_cast<unsigned char>(c);
    return std::isalnum(byte) != 0 || byte >= 0x80 ||
           std::string_view("_,./-").find(c) != std::string_view::npos;
  };
  return std::ranges::all_of(value, is_plain) ? value : "'" + value + "'";
}

std::string spell_as_flag(const text::Change& change) {
  std::string value;
  for (const std::string& item : change.values) value.append(value.empty() ? "" : ",") += item;
  const std::string flag = flag_for(api::find_member(change.member).value());
  return value.empty() ? flag : flag + ' ' + shell_word(value);
}

}  // namespace

std::string advise_flags(const api::Problem& problem) {
  std::string place;
  if (const std::optional<api::Member> member = api::member_at(problem.pointer())) {
    const bool is_operand = api::info_of(*member).shape == api::Shape::polynomial;
    place = (is_operand ? problem.pointer().substr(1) : flag_for(*member)) + ": ";
  }
  if (problem.position()) place += describe(*problem.position()) + ": ";
  return place + problem.advice().worded(spell_as_flag);
}

}  // namespace truncres::cli
