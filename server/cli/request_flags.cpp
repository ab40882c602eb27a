#include "cli/request_flags.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>
#include <utility>

#include "api/encoding.hpp"
#include "api/json_writer.hpp"
#include "api/merged_body.hpp"
#include "cli/advice.hpp"
#include "cli/files.hpp"

namespace truncres::cli {
namespace {

using api::Member;
using api::Shape;

/// LaTeX may start with a brace too, but never with a quote after it.
bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  const std::size_t next = text.find_first_not_of(blanks, brace + 1);
  return next != std::string_view::npos && text[next] == '"';
}

/// Whether it is JSON, such as an earlier reply, that says where its coefficients lie.
bool names_its_ring(std::string_view text) {
  return is_json_object(text) && text.find("\"characteristic\"") != std::string_view::npos;
}

/// Cuts at the commas, but not within Mod(2, 3).
std::vector<std::string> split_outside_brackets(const std::string& text) {
  std::vector<std::string> items(1);
  int depth = 0;
  for (const char c : text) {
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
    if (c == ',' && depth == 0) {
      items.emplace_back();
    } else {
      items.back() += c;
    }
  }
  return items;
}

/// From two values with a comma between, each perhaps after its name and '='.
void write_point(api::JsonWriter& json, const std::string& point) {
  std::vector<std::string> coordinates = split_outside_brackets(point);
  const bool has_brackets = (point.starts_with('(') && point.ends_with(')')) ||
                            (point.starts_with('[') && point.ends_with(']'));
  if (coordinates.size() == 1 && has_brackets) {
    coordinates = split_outside_brackets(point.substr(1, point.size() - 2));
  }
  const auto named = std::ranges::count_if(
      coordinates, [](const std::string& one) { return one.find('=') != std::string::npos; });
  if (coordinates.size() != 2 || named == 1) {
    throw UsageError(
        "--point: give two coordinates with a comma between, such as 1,-1/2 or y=2,z=1");
  }
  named == 0 ? json.begin_array() : json.begin_object();
  for (const std::string& one : coordinates) {
    if (named != 0) json.key(one.substr(0, one.find('=')));
    json.value(one.substr(one.find('=') + 1));
  }
  named == 0 ? json.end_array() : json.end_object();
}

/// From the ends with commas between, in square brackets or not.
void write_intervals(api::JsonWriter& json, std::string text) {
  std::erase_if(text, [](char c) { return c == '[' || c == ']' || c == ' '; });
  const std::vector<std::string> ends = split_outside_brackets(text);
  if (ends.size() % 2 != 0)
    throw UsageError("--box: give two ends for each coordinate, such as 0,1,0,inf");
  json.begin_array();
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const bool is_lower = i % 2 == 0;
    if (is_lower) json.begin_array();
    const bool is_open =
        ends[i].empty() || ends[i] == "null" || ends[i] == (is_lower ? "-inf" : "inf");
    is_open ? json.value(nullptr) : json.value(ends[i]);
    if (!is_lower) json.end_array();
  }
  json.end_array();
}

/// Whether `name` occurs in `text`, and not just as part of a longer name.
bool has_name(std::string_view text, std::string_view name) {
  for (auto at = text.find(name); at != std::string_view::npos; at = text.find(name, at + 1)) {
    const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0 || c == '_'; };
    const std::size_t end = at + name.size();
    const unsigned char next = end < text.size() ? text[end] : ' ';
    if ((at == 0 || !is_letter(text[at - 1])) && !is_letter(next) && std::isdigit(next) == 0) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::vector<Flag> RequestFlags::flags(const api::OperationInfo& operation) {
  operation_ = &operation;
  std::vector<Flag> flags;
  for (const api::MemberInfo& info : api::all_members) {
    const bool is_taken = operation.takes(info.member);
    if (!is_taken && info.shape == Shape::polynomial) continue;
    // A flag that the operation does not take is only hidden, so that its refusal can say why.
    Flag flag{std::string(info.flag), std::string(is_taken ? info.help : ""),
              &value(info.member).text, std::string(info.value_name)};
    if (info.shape == Shape::names) flag.target = &value(info.member).names;
    if (info.shape == Shape::truth) flag.target = &value(info.member).truth;
    if (info.member == Member::q && operation.operands == api::Operands::one_or_two) {
      flag.help += "; optional";
    }
    flags.push_back(std::move(flag));
  }
  flags.push_back({"--request", "A JSON request, or - for standard input; other flags override it",
                   &request_file_, "FILE"});
  return flags;
}

BodyFromFlags RequestFlags::body(std::size_t most_bytes) const {
  RequestFlags loaded = with_ring_loaded(most_bytes);
  if (!request_file_.empty()) {
    if (has_operands()) throw UsageError("--request holds the polynomials; give no others");
    std::string request = read_file(request_file_, most_bytes);
    if (std::ranges::none_of(values_, &Value::is_given)) return {std::move(request)};
    return {api::merged_body(loaded.to_json(), api::to_utf8(request))};
  }
  std::vector<std::string> warnings;
  loaded.load_operands(most_bytes, warnings);
  return {loaded.with_default_ring().to_json(), std::move(warnings)};
}

BodyOfLine RequestFlags::for_batch(std::size_t most_bytes) const {
  if (!request_file_.empty()) throw UsageError("give either --batch or --request");
  RequestFlags loaded = with_ring_loaded(most_bytes);
  for (const Member side : {Member::p, Member::q})
    loaded.value(side).text = load(value(side).text, most_bytes);
  return [loaded, defaults = loaded.with_default_ring().to_json(),
          bare = loaded.to_json()](std::string_view line) {
    if (line.find_first_not_of(" \t") == line.find('{') &&
        line.find('"') != std::string_view::npos) {
      return api::merged_body(line, names_its_ring(line) ? bare : defaults);
    }
    RequestFlags flags = loaded;
    std::vector<std::string> ignored;
    flags.split_operands(std::string(line), ignored);
    return flags.with_default_ring().to_json();
  };
}

std::string RequestFlags::word(const api::Problem& problem) const {
  return request_file_.empty() ? advise_flags(problem) : problem.what();
}

RequestFlags RequestFlags::with_ring_loaded(std::size_t most_bytes) const {
  RequestFlags loaded = *this;
  for (const Member member : {Member::characteristic, Member::extension, Member::modulus}) {
    std::string& text = loaded.value(member).text;
    if (!text.starts_with('@') || !names_a_file(text)) continue;
    const std::string argument = std::exchange(text, load(text, most_bytes));
    if (text.empty()) throw UsageError("'" + argument + "' is empty");
  }
  return loaded;
}

RequestFlags RequestFlags::with_default_ring() const {
  RequestFlags flags = *this;
  if (!value(Member::characteristic).is_given() && !value(Member::modulus).is_given() &&
      !names_its_ring(value(Member::p).text) && !names_its_ring(value(Member::q).text)) {
    flags.value(Member::characteristic).text = "0";
  }
  return flags;
}

void RequestFlags::split_operands(const std::string& file, std::vector<std::string>& warnings) {
  const std::string& syntax = value(Member::syntax).text;
  adopt(api::split_file(file, operation_->takes(Member::q) ? 2 : 1, value(Member::eliminate).text,
                        value(Member::variable).text, syntax == "singular" || syntax == "Singular",
                        value(Member::parameters).names),
        warnings);
}

void RequestFlags::load_operands(std::size_t most_bytes, std::vector<std::string>& warnings) {
  std::string& p = value(Member::p).text;
  std::string& q = value(Member::q).text;
  if (p.empty()) throw UsageError("give the polynomials as arguments, or --request FILE");
  if (p == "-" && q == "-") throw UsageError("only one polynomial can come from standard input");
  const bool is_from_file = names_a_file(p);
  p = load(p, most_bytes);
  if (p.empty()) p = " ";  // so that it is refused as empty, and not as missing
  if (!q.empty()) {
    const std::string argument = std::exchange(q, load(q, most_bytes));
    if (q.empty()) throw UsageError("'" + argument + "' is empty");
  } else if (is_from_file && !is_json_object(p)) {
    const std::string& syntax = value(Member::syntax).text;
    adopt(
        api::split_file(p, operation_->takes(Member::q) ? 2 : 1, value(Member::eliminate).text,
                        value(Member::variable).text, syntax == "singular" || syntax == "Singular",
                        value(Member::parameters).names),
        warnings);
  }
}

void RequestFlags::adopt(api::PolynomialFile file, std::vector<std::string>& warnings) {
  warnings = std::move(file.warnings);
  value(Member::p).text = std::move(file.texts[0]);
  if (file.texts.size() > 1) value(Member::q).text = std::move(file.texts[1]);
  if (file.names.empty()) return;
  std::string& characteristic = value(Member::characteristic).text;
  const std::string& modulus = value(Member::modulus).text;
  if (characteristic.empty() && modulus.empty()) characteristic = file.characteristic;
  if (characteristic != file.characteristic) {
    warnings.push_back(
        (modulus.empty() ? "--characteristic " + characteristic : "--modulus " + modulus) +
        " takes the place of the file's " + file.characteristic);
  }
  adopt_names(std::move(file.names));
}

void RequestFlags::adopt_names(std::vector<std::string> names) {
  std::string& eliminate = value(Member::eliminate).text;
  std::string& variable = value(Member::variable).text;
  std::vector<std::string>& parameters = value(Member::parameters).names;
  const auto occurs_in = [&](Member member, const std::string& name) {
    return has_name(value(member).text, name);
  };
  std::erase_if(names, [&](const std::string& name) {
    return name == eliminate || name == variable || occurs_in(Member::extension, name) ||
           std::ranges::count(parameters, name) > 0;
  });
  if (operation_->naming != api::Naming::elimination && operation_->naming != api::Naming::point) {
    const bool has_places =
        !eliminate.empty() || !variable.empty() || value(Member::variables).is_given();
    if (!has_places) value(Member::variables).names = std::move(names);
    return;
  }
  const auto take = [&](auto place) {
    std::string name = std::move(*place);
    names.erase(place);
    return name;
  };
  const auto take_either = [&](std::string_view wanted, auto otherwise) {
    const auto place = std::ranges::find(names, wanted);
    return take(place != names.end() ? place : otherwise);
  };
  if (eliminate.empty() && !names.empty()) {
    // The coordinates of a point come in the order of the names, but x always comes before y.
    eliminate =
        value(Member::point).is_given() ? take_either("y", names.end() - 1) : take(names.begin());
  }
  if (names.size() > 1 || !variable.empty()) {
    std::erase_if(names, [&](const auto& name) {
      return !occurs_in(Member::p, name) && !occurs_in(Member::q, name);
    });
  }
  if (variable.empty() && !names.empty()) {
    const auto y = std::ranges::find(names, "y");
    variable = take_either("x", y != names.end() ? y : std::ranges::min_element(names));
  }
  parameters.insert(parameters.end(), names.begin(), names.end());
}

std::string RequestFlags::to_json() const {
  api::JsonWriter json;
  json.begin_object();
  for (const api::MemberInfo& info : api::all_members) {
    const Value& given = value(info.member);
    if (!given.is_given()) continue;
    json.key(info.name);
    switch (info.shape) {
      case Shape::polynomial:
        is_json_object(given.text) ? json.raw(given.text) : json.value(given.text);
        break;
      case Shape::single:
        json.value(given.text);
        break;
      case Shape::names:
        json.begin_array();
        for (const std::string& name : given.names) json.value(name);
        json.end_array();
        break;
      case Shape::coordinates:
        write_point(json, given.text);
        break;
      case Shape::intervals:
        write_intervals(json, given.text);
        break;
      case Shape::truth:
        json.value(true);
        break;
    }
  }
  return json.end_object().take();
}

}  // namespace truncres::cli
