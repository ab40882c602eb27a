#include "cli/flag.hpp"

#include <cctype>
#include <cmath>
#include <limits>
#include <sstream>
#include <type_traits>

#include "api/problem.hpp"
#include "cli/numbers.hpp"

namespace truncres::cli {
namespace {

std::vector<std::string> split_at_commas(const std::string& text) {
  std::vector<std::string> items;
  std::istringstream stream(text);
  for (std::string item; std::getline(stream, item, ',');) {
    if (!item.empty()) items.push_back(item);
  }
  return items;
}

/// Stores a text in a target of each type.
struct Setter {
  const std::string& text;
  const std::string& source;

  void operator()(bool* target) const {
    *target = is_one_of(" true yes on 1 ");
    if (!*target && !is_one_of(" false no off 0 ")) refuse("true or false");
  }
  void operator()(std::string* target) const { *target = text; }
  void operator()(std::optional<std::string>* target) const { *target = text; }
  void operator()(std::vector<std::string>* target) const {
    const std::vector<std::string> items = split_at_commas(text);
    if (items.empty()) throw UsageError(source + ": the list is empty");
    target->insert(target->end(), items.begin(), items.end());
  }
  void operator()(Bytes bytes) const {
    const std::optional<std::size_t> size = parse_size(text);
    if (!size) refuse("a size like 512MiB or 2^29");
    *bytes.target = *size;
  }
  template <class Number>
  void operator()(Number* target) const {
    const std::optional<long double> number = parse_number(text);
    if (!number || *number > std::numeric_limits<Number>::max()) {
      refuse("a number in the flag's range, or a formula for one like 2^24");
    }
    if (std::is_integral_v<Number> && *number != std::floor(*number)) refuse("a whole number");
    *target = static_cast<Number>(*number);
  }

  [[nodiscard]] bool is_one_of(std::string_view words) const {
    return words.find(' ' + text + ' ') != std::string_view::npos;
  }
  [[noreturn]] void refuse(const std::string& expected) const {
    throw UsageError(source + ": '" + text + "' is not " + expected);
  }
};

/// The name of a target's type, and its value unless that is zero or empty.
struct Describer {
  using Description = std::pair<std::string, std::string>;

  Description operator()(const bool* /*target*/) const { return {}; }
  Description operator()(const std::string* target) const { return {"TEXT", *target}; }
  Description operator()(const std::optional<std::string>* /*target*/) const {
    return {"TEXT", ""};
  }
  Description operator()(const std::vector<std::string>* /*target*/) const { return {"LIST", ""}; }
  Description operator()(Bytes bytes) const {
    return {"SIZE", *bytes.target == 0 ? "" : api::format_bytes(*bytes.target)};
  }
  template <class Number>
  Description operator()(const Number* target) const {
    std::ostringstream value;
    if (*target != 0) value << *target;
    return {"N", value.str()};
  }
};

}  // namespace

std::vector<std::string> Flag::names() const {
  if (name == "--memory") return {name, "--max-memory"};
  if (name == "--max-memory") return {name, "--memory"};
  return split_at_commas(name);
}

std::vector<std::string> Flag::variables() const {
  std::vector<std::string> variables;
  for (const std::string& spelling : names()) {
    if (!spelling.starts_with("--")) continue;
    std::string& variable = variables.emplace_back("TRUNCRES_" + spelling.substr(2));
    for (char& c : variable) c = c == '-' ? '_' : static_cast<char>(std::toupper(c));
  }
  return variables;
}

std::string Flag::synopsis() const {
  const auto [type, initial] = std::visit(Describer{}, target);
  return (value_name.empty() ? type : value_name) + (initial.empty() ? "" : "=" + initial) +
         (is_list() ? " ..." : "");
}

void Flag::set(const std::string& text, const std::string& source) const {
  std::visit(Setter{text, source}, target);
}

}  // namespace truncres::cli
