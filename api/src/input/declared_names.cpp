#include "input/declared_names.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "api/problem.hpp"
#include "input/settings.hpp"
#include "json/scanner.hpp"

namespace truncres::api {
namespace {

std::optional<std::string> read_name(const Members& members, Member member, Quota& quota) {
  return within(member, [&] {
    std::optional<std::string> name = read_string(members[member], quota);
    if (name) name = text::declared_name(*name, quota);
    return name;
  });
}

/// A list of names, or one string with commas or spaces between them.
std::vector<std::string> names_in(std::string_view value, Quota& quota) {
  constexpr std::string_view wanted = R"(a list of names, such as ["a", "b"],)";
  std::vector<std::string> names;
  const auto add = [&](std::string_view name) {
    text::check_parameter_count(names.size() + 1);
    names.push_back(text::declared_name(name, quota));
  };
  JsonScanner json(value, quota);
  if (json.peek() == JsonType::array) {
    for (bool more = json.enter('['); more; more = json.next(']')) {
      add(read_string(json.skip_value(), quota).value_or(""));
    }
    return names;
  }
  if (json.peek() != JsonType::string) refuse_value(wanted, value);
  std::string buffer;
  const std::string_view list = json.string(buffer);
  const auto is_between = [](char c) { return c == ',' || text::is_space(c); };
  for (std::size_t at = 0; (at = text::skip_while(quota, list, at, is_between)) < list.size();) {
    const std::size_t begin =
        std::exchange(at, text::skip_while(quota, list, at, std::not_fn(is_between)));
    add(list.substr(begin, at - begin));
  }
  return names;
}

/// Declares each of `variables` in its place, which `variable` and `eliminate` may only repeat.
void declare_variables(const std::vector<std::string>& names, Naming naming,
                       text::DeclaredNames& declared) {
  const std::size_t most = naming == Naming::line    ? 1
                           : naming == Naming::point ? 2
                           : naming == Naming::plane ? 3
                                                     : names.size();
  if (names.size() > most) {
    throw InvalidInput(most == 1   ? "the polynomial must be in one name"
                       : most == 2 ? "a point has two coordinates"
                                   : "a curve has two, or three if it is projective");
  }
  for (auto name = names.begin(); name != names.end(); ++name) {
    if (std::find(names.begin(), name, *name) != name) {
      throw InvalidInput(text::quote(*name) + " is given twice; keep one");
    }
    if (name - names.begin() > 1) {
      declared.parameters.push_back(*name);
      continue;
    }
    const bool is_first = name == names.begin();
    std::optional<std::string>& place = is_first ? declared.variable : declared.eliminate;
    if (place && *place != *name) {
      throw text::Refusal({text::quote(*name) + " and " + text::quote(*place) + " both play " +
                               (is_first ? "x" : "y"),
                           {{"", {Change::remove(is_first ? "variable" : "eliminate")}}}});
    }
    place = *name;
  }
}

/// Gives the places that are free to the names of a point: x first, y second, the others in order.
void declare_coordinates(std::string_view point, text::DeclaredNames& declared, Quota& quota) {
  std::vector<std::string> names;
  for (const auto& [name, value] : read_named_coordinates(point, quota)) {
    if (name != declared.variable && name != declared.eliminate) names.push_back(name);
  }
  std::ranges::sort(names, {}, [](const std::string& name) {
    return std::pair(text::is_one_of(name, " y Y ") - text::is_one_of(name, " x X "), name);
  });
  for (std::string& name : names) {
    if (declared.variable && declared.eliminate) break;
    (declared.variable ? declared.eliminate : declared.variable) = std::move(name);
  }
}

}  // namespace

std::vector<std::string> read_names(const Members& members, Member member, Quota& quota) {
  if (members[member].empty()) return {};
  return within(member, [&] { return names_in(members[member], quota); });
}

text::DeclaredNames read_declared_names(const Members& members, Naming naming, FixedPlaces& fixed,
                                        Quota& quota) {
  const text::Syntax syntax = within(Member::syntax, [&] {
    const std::string name = read_string(members[Member::syntax], quota).value_or("standard");
    if (name == "standard") return text::Syntax::standard;
    if (name == "singular" || name == "Singular") return text::Syntax::singular;
    refuse_value(R"("singular", or "standard" for every other system,)", members[Member::syntax]);
  });
  text::DeclaredNames declared{read_name(members, Member::eliminate, quota),
                               read_name(members, Member::variable, quota), syntax};
  const std::vector<std::string> variables = read_names(members, Member::variables, quota);
  within(Member::variables, [&] { declare_variables(variables, naming, declared); });
  if (const std::string_view point = members[Member::point]; point.starts_with('{')) {
    within(Member::point, [&] { declare_coordinates(point, declared, quota); });
  }
  fixed = {declared.variable.has_value(), declared.eliminate.has_value()};
  // Where nothing is eliminated, y may come first.
  if (naming != Naming::elimination && declared.variable == "y" && !declared.eliminate) {
    declared.eliminate = "x";
  }
  try {
    declared.check_variable();
  } catch (const InvalidInput& invalid) {
    throw Problem(problems::invalid_request, text::advice_of(invalid),
                  pointer_to(Member::variable));
  }
  for (std::string& name : read_names(members, Member::parameters, quota)) {
    declared.parameters.push_back(std::move(name));
  }
  return declared;
}

}  // namespace truncres::api
