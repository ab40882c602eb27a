#include "output/setting.hpp"

#include <array>
#include <span>

#include "text/interface.hpp"

namespace truncres::api {
namespace {

void write_list(JsonWriter& json, std::string_view key, std::span<const std::string> list) {
  if (list.empty()) return;
  json.key(key).begin_array();
  for (const std::string& entry : list) json.value(entry);
  json.end_array();
}

}  // namespace

void write_setting(JsonWriter& json, const Input& input, std::vector<std::string> warnings) {
  const text::AlgebraNames& names = input.names;
  const auto text_of = [&](const Coordinates& element) {
    return text::element_text(element, names.generator);
  };
  const std::string size = input.field().characteristic().get_str();
  if (input.subject->takes(Member::k)) json.member("k", input.expansion.k);
  if (input.field().has_modulus()) {
    json.member("characteristic", nullptr).member("modulus", size);
  } else {
    json.member("characteristic", size);
  }
  if (input.algebra().has_generator()) {
    json.member("extension", extension_text(input)).member("generator", names.generator);
  }
  write_list(json, "parameters", names.parameters);
  if (input.subject->takes(Member::at)) json.member("at", text_of(input.expansion.at));
  if (input.subject->takes(Member::point)) {
    json.key("point")
        .begin_array()
        .value(text_of(input.point.x))
        .value(text_of(input.point.y))
        .end_array();
  }
  json.member("eliminate", names.eliminate).member("variable", names.variable);
  if (input.subject->takes(Member::variables)) {
    const std::array variables{names.variable, names.eliminate};
    write_list(json, "variables",
               std::span(variables).first(input.subject->naming == Naming::line ? 1 : 2));
  }
  warnings.insert(warnings.begin(), input.warnings.begin(), input.warnings.end());
  write_list(json, "warnings", warnings);
}

std::size_t setting_length(const Input& input) {
  const text::AlgebraNames& names = input.names;
  std::size_t length = mpz_sizeinbase(input.field().characteristic().get_mpz_t(), 10) +
                       2 * (names.variable.size() + names.eliminate.size());
  for (const std::span<const mpq_class> element :
       {input.algebra().minimal_polynomial(), std::span(input.expansion.at),
        std::span(input.point.x), std::span(input.point.y)}) {
    for (const mpq_class& c : element)
      length += text::decimal_length(c) + names.generator.size() + 10;
  }
  for (const std::string& name : names.parameters) length += name.size() + 3;
  // Escapes at most double a warning, which holds no control characters.
  for (const std::string& warning : input.warnings) length += 2 * warning.size();
  return length;
}

std::string extension_text(const Input& input) {
  const std::span<const mpq_class> polynomial = input.algebra().minimal_polynomial();
  return text::element_text({polynomial.begin(), polynomial.end()}, input.names.generator);
}

}  // namespace truncres::api
