#include "output/result.hpp"

#include "output/setting.hpp"

namespace truncres::api {

std::string polynomial_text(const AlgebraPolynomial& polynomial, const text::Notation& notation,
                            Quota& quota) {
  std::string out;
  text::append_polynomial(out, polynomial, notation, quota);
  return out;
}

double json_length(const Input& input, double entries, double digits) {
  constexpr std::size_t fixed = 384;
  return static_cast<double>(fixed + setting_length(input)) + 3 * entries + digits;
}

double usual_monomial_length(const text::AlgebraNames& names) {
  std::size_t length = names.generator.empty() ? 0 : names.generator.size() + 4;
  for (const std::string& name : names.parameters) length += name.size() + 4;
  return static_cast<double>(length == 0 ? 0 : length + 3);
}

std::string result_json(const Result& result, const ResultSize& size, const Input& input,
                        std::string_view method, double seconds, Quota& quota) {
  const std::size_t length =
      text::saturate(json_length(input, static_cast<double>(size.entries),
                                 static_cast<double>(size.digits + size.entries - size.terms)));
  quota.take(length);
  const text::Reservation buffer(quota, 2 * size.longest);
  JsonWriter json;
  json.reserve(length);
  result.write_json(json.begin_object(), {input, quota});
  write_setting(json, input, result.warnings());
  return json.member("method", method).member("seconds", seconds).end_object().take();
}

std::string result_text(const Result& result, const ResultSize& size, const Input& input,
                        Quota& quota) {
  const text::Notation notation(input.names, input.expansion.at);
  std::string out;
  text::prepare_buffer(quota, out,
                       size.digits + (size.terms + size.lines + 1) * notation.overhead());
  result.write_text(out, {input, quota});
  out += '\n';
  return out;
}

}  // namespace truncres::api
