#include "input/settings.hpp"

#include <algorithm>
#include <functional>
#include <truncres/error.hpp>
#include <utility>
#include <vector>

#include "api/problem.hpp"
#include "input/number_reader.hpp"
#include "text/interface.hpp"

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

}  // namespace

std::optional<std::size_t> read_k(const Members& members, const Limits& limits, Quota& quota) {
  const std::string_view value = members[Member::k];
  if (value.empty()) return std::nullopt;
  return within(Member::k, [&] {
    const mpq_class k = read_rational(value, quota);
    if (k < 1 || k.get_den() != 1) refuse_value("a whole number of terms, at least 1,", value);
    if (k > limits.k) {
      throw over_limit("the number of terms", text::excerpt(k.get_str()), std::to_string(limits.k));
    }
    return k.get_num().get_ui();
  });
}

std::optional<std::size_t> read_index(const Members& members, Quota& quota) {
  const std::string_view value = members[Member::index];
  if (value.empty()) return std::nullopt;
  return within(Member::index, [&] {
    const mpq_class index = read_rational(value, quota);
    if (index.get_den() != 1 || !index.get_num().fits_ulong_p()) {
      refuse_value("a whole number from 0, below both degrees,", value);
    }
    return index.get_num().get_ui();
  });
}

Coordinates read_at(const Members& members, text::Scope& scope, Quota& quota) {
  if (members[Member::at].empty()) return {};
  JsonScanner json(members[Member::at], quota);
  return within(Member::at, [&] { return NumberReader(json, scope, quota).element(); });
}

Point read_point(const Members& members, text::Scope& scope, Quota& quota) {
  const std::string_view value = members[Member::point];
  if (value.empty()) return {};
  return within(Member::point, [&] {
    JsonScanner json(value, quota);
    const auto expect = [&](bool found) {
      if (!found) refuse_value(R"(two coordinates, such as [0, "1/2"],)", value);
    };
    const auto coordinate = [&](const char* pointer) {
      try {
        return NumberReader(json, scope, quota).element();
      } catch (const std::exception&) {
        rethrow_at(pointer);
      }
    };
    Point point;
    expect(json.peek() == JsonType::array && json.enter('['));
    point.x = coordinate("/point/0");
    expect(json.next(']'));
    point.y = coordinate("/point/1");
    expect(!json.next(']'));
    return point;
  });
}

std::vector<std::string> read_names(const Members& members, Member member, Quota& quota) {
  if (members[member].empty()) return {};
  return within(member, [&] { return names_in(members[member], quota); });
}

text::DeclaredNames read_declared_names(const Members& members, Naming naming, Quota& quota) {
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

std::optional<std::chrono::steady_clock::duration> read_timeout(const Members& members,
                                                                const Limits& limits,
                                                                Quota& quota) {
  // Thirty years are as good as for ever, and still fit the clock.
  constexpr double longest = 1e9;
  const double limit = limits.timeout_seconds;
  const std::string_view value = members[Member::timeout];
  if (value.empty() && limit <= 0) return std::nullopt;
  double seconds = limit > 0 ? std::min(limit, longest) : longest;
  if (!value.empty()) {
    within(Member::timeout, [&] {
      const mpq_class asked = read_rational(value, quota);
      if (asked <= 0) refuse_value("a number of seconds above 0", value);
      if (asked < seconds) seconds = asked.get_d();
    });
  }
  return std::chrono::ceil<std::chrono::steady_clock::duration>(
      std::chrono::duration<double>(seconds));
}

mpq_class read_rational(std::string_view value, Quota& quota) {
  JsonScanner json(value, quota);
  thread_local text::Scope numbers(text::rationals());
  return NumberReader(json, numbers, quota).rational();
}

bool read_truth(std::string_view value, Quota&) {
  if (value != "true" && value != "false") refuse_value("true or false", value);
  return value == "true";
}

std::vector<std::string_view> read_items(std::string_view value, std::size_t most, Quota& quota) {
  std::vector<std::string_view> items;
  JsonScanner json(value, quota);
  if (json.peek() != JsonType::array) return items;
  for (bool more = json.enter('['); more && items.size() <= most; more = json.next(']')) {
    items.push_back(json.skip_value());
  }
  return items;
}

void refuse_value(std::string_view wanted, std::string_view value) {
  throw Problem(problems::invalid_request,
                "expected " + std::string(wanted) + " but found " + text::excerpt(value));
}

std::optional<std::string> read_string(std::string_view value, Quota& quota) {
  if (value.empty()) return std::nullopt;
  if (!value.starts_with('"') || value.size() > 8 * text::longest_word)
    refuse_value("a short string", value);
  std::string buffer;
  return std::string(JsonScanner(value, quota).string(buffer));
}

}  // namespace truncres::api
