#include "text/advice.hpp"

#include <array>
#include <string_view>

#include "text/lexical/numeral.hpp"

namespace truncres::text {
namespace {

std::string spell_as_json(const Change& change) {
  std::string list;
  for (const std::string& value : change.values) {
    const bool is_number = skip_digits(value, 0) == value.size();
    list.append(list.empty() ? "" : ", ").append(is_number ? value : '"' + value + '"');
  }
  const std::string member = '"' + change.member + '"';
  return list.empty() ? member : member + ": " + (change.is_list ? '[' + list + ']' : list);
}

std::string word_change(const Change& change,
                        const std::function<std::string(const Change&)>& spell) {
  constexpr std::array verbs{"set ", "give ", "leave out ", "lower ", "raise "};
  const char* verb = verbs.at(static_cast<std::size_t>(change.action));
  if (change.action == Change::Action::set) return verb + spell(change);
  const std::string words = verb + spell(Change::give(change.member));
  return change.values.empty() ? words : words + ", as in " + spell(change);
}

}  // namespace

std::string Advice::worded(const std::function<std::string(const Change&)>& spell) const {
  std::string text = cause;
  const std::string* previous = nullptr;
  for (const auto& [purpose, changes] : remedies) {
    if (previous != nullptr && *previous == purpose) {
      text += ", or ";
    } else if (purpose.empty()) {
      text += "; ";
    } else {
      text.append(". ").append(1, static_cast<char>(purpose[0] & ~0x20)).append(purpose, 1) += ", ";
    }
    previous = &purpose;
    for (const Change& change : changes) {
      text.append(&change == changes.data() ? "" : " and ").append(word_change(change, spell));
    }
  }
  return text;
}

std::string Advice::worded() const { return worded(spell_as_json); }

Advice advice_of(const std::exception& error) {
  const auto* advised = dynamic_cast<const Advised*>(&error);
  return advised != nullptr ? advised->advice() : Advice(error.what());
}

}  // namespace truncres::text
