#include "input/settings.hpp"

#include <truncres/error.hpp>
#include <utility>
#include <vector>

#include "api/problem.hpp"
#include "input/number_reader.hpp"
#include "text/interface.hpp"

namespace truncres::api {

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
  const std::string_view value = members[Member::at];
  if (value.empty()) return {};
  return within(Member::at, [&] {
    if (text::is_one_of(value, R"( "inf" "infinity" "Infinity" "oo" "∞" )")) {
      const std::string& x = scope.names.variable;
      throw text::Refusal(
          {"to expand at infinity, write 1/" + x + " for " + x + " in the polynomials",
           {{"", {Change::remove("at")}}}});
    }
    JsonScanner json(value, quota);
    return NumberReader(json, scope, quota).element();
  });
}

std::vector<std::pair<std::string, std::string_view>> read_named_coordinates(std::string_view value,
                                                                             Quota& quota) {
  std::vector<std::pair<std::string, std::string_view>> coordinates;
  JsonScanner json(value, quota);
  std::string buffer;
  for (bool more = json.enter('{'); more && coordinates.size() <= 2; more = json.next('}')) {
    std::string name = text::declared_name(json.key(buffer), quota);
    coordinates.emplace_back(std::move(name), json.skip_value());
  }
  if (coordinates.size() != 2 || coordinates[0].first == coordinates[1].first) {
    refuse_value(R"(two coordinates, such as {"x": 0, "y": "1/2"},)", value);
  }
  return coordinates;
}

Point read_point(const Members& members, text::Scope& scope, Quota& quota) {
  const std::string_view value = members[Member::point];
  if (value.empty()) return {};
  const auto coordinate = [&](std::string_view item, const std::string& place) {
    try {
      JsonScanner json(item, quota);
      return NumberReader(json, scope, quota).element();
    } catch (const std::exception&) {
      rethrow_at("/point/" + place);
    }
  };
  return within(Member::point, [&] {
    if (!value.starts_with('{')) {
      const std::vector<std::string_view> items = read_items(value, 2, quota);
      if (items.size() != 2) refuse_value(R"(two coordinates, such as [0, "1/2"],)", value);
      return Point{coordinate(items[0], "0"), coordinate(items[1], "1")};
    }
    Point point;
    for (const auto& [name, item] : read_named_coordinates(value, quota)) {
      if (name != scope.names.variable && name != scope.names.eliminate) {
        throw InvalidInput(text::quote(name) + " is no coordinate; they are " +
                           text::quote(scope.names.variable) + " and " +
                           text::quote(scope.names.eliminate));
      }
      (name == scope.names.variable ? point.x : point.y) = coordinate(item, name);
    }
    return point;
  });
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
