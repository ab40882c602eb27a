#include "cli/request_flags.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>
#include <utility>

#include "api/json_writer.hpp"
#include "cli/advice.hpp"
#include "cli/files.hpp"

namespace truncres::cli {
namespace {

/// LaTeX may start with a brace too, but never with a quote after it.
bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  const std::size_t next = text.find_first_not_of(blanks, brace + 1);
  return next != std::string_view::npos && text[next] == '"';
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

std::vector<std::string> coordinates_of(const std::string& point) {
  std::vector<std::string> coordinates = split_outside_brackets(point);
  const bool has_brackets = (point.starts_with('(') && point.ends_with(')')) ||
                            (point.starts_with('[') && point.ends_with(']'));
  if (coordinates.size() == 1 && has_brackets) {
    coordinates = split_outside_brackets(point.substr(1, point.size() - 2));
  }
  if (coordinates.size() == 2) return coordinates;
  throw UsageError("--point: give two coordinates with a comma between, such as 1,-1/2");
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
  // A flag that the operation does not take is only hidden, so that its refusal can say why.
  const auto help_if = [](bool is_taken, const char* help) { return is_taken ? help : ""; };
  std::vector<Flag> flags{
      {"P", "A polynomial, @FILE to read one, or - for standard input", &p_},
      {"-k", help_if(operation.takes_expansion, "Number of terms (default: all of them)"), &k_,
       "N"},
      {"--at", help_if(operation.takes_expansion, "Expand in powers of (x - A) (default: 0)"), &at_,
       "A"},
      {"--point", help_if(operation.takes_point, "The point of the multiplicity (default: 0,0)"),
       &point_, "X,Y"},
      {"--index",
       help_if(operation.takes_index, "Only the subresultant S_J (default: all of them)"), &index_,
       "J"},
      {"-p,--characteristic", "A prime, such as 65537 or '2^61-1' (default: 0, the rationals)",
       &characteristic_, "PRIME"},
      {"--extension", "Adjoin a root of an irreducible polynomial, such as 'a^2-2'", &extension_,
       "POLY"},
      {"--modulus", help_if(!operation.needs_field, "Compute modulo any N from 2, in place of -p"),
       &modulus_, "N"},
      {"--parameters",
       help_if(!operation.needs_field, "Names that coefficients may hold, such as a,b"),
       &parameters_, "NAMES"},
      {"--eliminate", "The variable to eliminate (default: y)", &eliminate_, "NAME"},
      {"--variable", "The variable of the result (default: the other one)", &variable_, "NAME"},
      {"--syntax", "'singular' reads x2y3 as x^2*y^3", &syntax_, "NAME"},
      {"--timeout", "Give up after this long", &timeout_, "SECONDS"},
      {"--request", "Take all of the above from a JSON request; - is standard input",
       &request_file_, "FILE"},
  };
  takes_q_ = operation.takes_q;
  if (takes_q_) {
    const std::string help = "Likewise, unless the file of P holds both";
    flags.insert(flags.begin() + 1, {"Q", help + (operation.needs_q ? "" : "; optional"), &q_});
  }
  if (operation.computation == nullptr) {
    flags.insert(flags.end() - 1,
                 {"--operation", "The operation to estimate", &operation_, "NAME"});
  }
  return flags;
}

BodyFromFlags RequestFlags::body(std::size_t most_bytes) const {
  if (!request_file_.empty()) {
    const auto is_given = [](const Setting& setting) { return !setting.values.empty(); };
    if (!p_.empty() || std::ranges::any_of(settings(), is_given)) {
      throw UsageError("--request holds the whole request; put polynomials, k and the rest in it");
    }
    return {read_file(request_file_, most_bytes)};
  }
  if (p_.empty()) throw UsageError("give the polynomials as arguments, or --request FILE");
  if (p_ == "-" && q_ == "-") throw UsageError("only one polynomial can come from standard input");

  RequestFlags loaded = *this;
  std::vector<std::string> warnings;
  loaded.p_ = load(p_, most_bytes);
  if (!q_.empty()) {
    loaded.q_ = load(q_, most_bytes);
    if (loaded.q_.empty()) throw UsageError("'" + q_ + "' is empty");
  } else if (names_a_file(p_) && !is_json_object(loaded.p_)) {
    const bool singular = syntax_ == "singular" || syntax_ == "Singular";
    loaded.adopt(
        api::split_file(loaded.p_, takes_q_ ? 2 : 1, eliminate_, variable_, singular, parameters_),
        warnings);
  }
  return {loaded.to_json(), std::move(warnings)};
}

std::string RequestFlags::reworded(const std::string& message) const {
  if (!request_file_.empty()) return message;
  std::vector<std::string_view> members;
  for (const Setting& setting : settings()) members.push_back(setting.member);
  return advise_flags(message, members);
}

void RequestFlags::adopt(api::PolynomialFile file, std::vector<std::string>& warnings) {
  warnings = std::move(file.warnings);
  p_ = std::move(file.texts[0]);
  if (file.texts.size() > 1) q_ = std::move(file.texts[1]);
  if (file.names.empty()) return;
  if (characteristic_.empty() && modulus_.empty()) characteristic_ = file.characteristic;
  if (characteristic_ != file.characteristic) {
    warnings.push_back(
        (modulus_.empty() ? "--characteristic " + characteristic_ : "--modulus " + modulus_) +
        " takes the place of the file's " + file.characteristic);
  }
  adopt_names(std::move(file.names));
}

void RequestFlags::adopt_names(std::vector<std::string> names) {
  std::erase_if(names, [&](const std::string& name) {
    return name == eliminate_ || name == variable_ || has_name(extension_, name) ||
           std::ranges::count(parameters_, name) > 0;
  });
  const auto take = [&](auto place) {
    std::string name = std::move(*place);
    names.erase(place);
    return name;
  };
  const auto take_either = [&](std::string_view wanted, auto otherwise) {
    const auto place = std::ranges::find(names, wanted);
    return take(place != names.end() ? place : otherwise);
  };
  if (eliminate_.empty() && !names.empty()) {
    // The coordinates of a point come in the order of the names, but x always comes before y.
    eliminate_ = point_.empty() ? take(names.begin()) : take_either("y", names.end() - 1);
  }
  if (names.size() > 1 || !variable_.empty()) {
    std::erase_if(names,
                  [&](const auto& name) { return !has_name(p_, name) && !has_name(q_, name); });
  }
  if (variable_.empty() && !names.empty()) {
    const auto y = std::ranges::find(names, "y");
    variable_ = take_either("x", y != names.end() ? y : std::ranges::min_element(names));
  }
  parameters_.insert(parameters_.end(), names.begin(), names.end());
}

std::string RequestFlags::to_json() const {
  api::JsonWriter json;
  json.begin_object();
  if (characteristic_.empty() && modulus_.empty()) json.member("characteristic", 0);
  for (const auto& [member, values, is_list] : settings()) {
    if (values.empty()) continue;
    json.key(member);
    if (is_list) json.begin_array();
    for (const std::string& value : values) json.value(value);
    if (is_list) json.end_array();
  }
  const auto write = [&](std::string_view member, const std::string& text) {
    is_json_object(text) ? json.key(member).raw(text) : json.member(member, text);
  };
  write("P", p_);
  if (!q_.empty()) write("Q", q_);
  return json.end_object().take();
}

std::vector<RequestFlags::Setting> RequestFlags::settings() const {
  using Values = std::vector<std::string>;
  const auto single = [](std::string_view member, const std::string& value) {
    return Setting{member, value.empty() ? Values{} : Values{value}};
  };
  return {single("characteristic", characteristic_),
          single("extension", extension_),
          single("modulus", modulus_),
          {"parameters", parameters_, true},
          single("k", k_),
          single("at", at_),
          {"point", point_.empty() ? Values{} : coordinates_of(point_), true},
          single("index", index_),
          single("eliminate", eliminate_),
          single("variable", variable_),
          single("syntax", syntax_),
          single("timeout", timeout_),
          single("operation", operation_)};
}

}  // namespace truncres::cli
