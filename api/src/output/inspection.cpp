#include "output/inspection.hpp"

#include <optional>
#include <sstream>
#include <string>

#include "api/json_writer.hpp"
#include "api/problem.hpp"
#include "output/coefficient_writer.hpp"
#include "output/setting.hpp"
#include "text/interface.hpp"

namespace truncres::api {
namespace {

using text::Coefficient;

struct Survey {
  /// The non-zero coefficients.
  std::size_t term_count = 0;
  /// Their sum, if it is small enough to show.
  std::optional<std::string> text;
};

Survey survey(const AlgebraPolynomial& polynomial, const text::Notation& notation, Quota& quota) {
  if (polynomial.parts().size() == 1) {
    const std::size_t count = polynomial.parts().begin()->second.term_count();
    if (count * notation.overhead() > longest_listing) return {count, std::nullopt};
  }
  Survey found;
  std::size_t length = 0;
  text::for_each_coefficient(polynomial, text::Order::rising, quota, [&](Coefficient coefficient) {
    ++found.term_count;
    length += notation.overhead();
    for (const AlgebraTerm& term : coefficient) length += notation.length(term);
  });
  if (length <= longest_listing)
    text::append_polynomial(found.text.emplace(), polynomial, notation, quota);
  return found;
}

void write_side(JsonWriter& json, const Side& side, const text::AlgebraNames& names, Quota& quota) {
  const AlgebraPolynomial& polynomial = side.operand.polynomial;
  const Survey found = survey(polynomial, text::Notation(names), quota);
  json.begin_object()
      .member("form", side.form)
      .member("term_count", found.term_count)
      .member("degree_y", polynomial.degree_y())
      .member("degree_x", polynomial.degree_x())
      .member("text", found.text)
      .key("terms");
  if (found.text) {
    CoefficientWriter coefficients(json.begin_array(), names, quota);
    text::for_each_coefficient(polynomial, text::Order::falling, quota, [&](Coefficient c) {
      json.begin_array();
      coefficients.write(c);
      json.value(c.front().x_exponent).value(c.front().y_exponent).end_array();
    });
    json.end_array();
  } else {
    json.value(nullptr);
  }
  json.end_object();
}

void write_side(std::ostream& out, char name, const Side& side, const text::AlgebraNames& names,
                Quota& quota) {
  const AlgebraPolynomial& polynomial = side.operand.polynomial;
  const Survey found = survey(polynomial, text::Notation(names, {}), quota);
  out << name << " = " << found.text.value_or("(too long to show)") << "\n  " << found.term_count
      << (found.term_count == 1 ? " term" : " terms") << ", degree " << polynomial.degree_y()
      << " in " << names.eliminate << " and " << polynomial.degree_x() << " in " << names.variable
      << '\n';
}

std::string field_text(const Field& field) {
  if (field.is_rational()) return "the rationals";
  const std::string size = field.characteristic().get_str();
  return field.has_modulus() ? "the integers modulo " + size : "GF(" + size + ')';
}

/// A line for the operation, and one for each member that is in use.
void describe_setting(std::ostream& out, const Input& input) {
  const text::AlgebraNames& names = input.names;
  out << input.subject->name << " over " << field_text(input.field());
  if (input.subject->takes(Member::at)) {
    out << ", eliminating " << names.eliminate << ", in powers of "
        << text::Notation(names, input.expansion.at).x;
  }
  if (input.subject->naming == Naming::line) out << ", for " << names.variable;
  if (input.subject->naming == Naming::plane)
    out << ", for " << names.variable << " and " << names.eliminate;
  if (input.expansion.k) out << ", k = " << *input.expansion.k;
  if (input.field().has_modulus()) out << "\nmodulus: " << input.field().characteristic();
  if (input.algebra().has_generator()) out << "\nextension: " << extension_text(input);
  for (const std::string& name : names.parameters) {
    out << (&name == names.parameters.data() ? "\nparameters: " : ", ") << name;
  }
  if (input.subject->takes(Member::point)) {
    const std::string& generator = names.root.empty() ? names.generator : names.root;
    out << "\npoint: " << names.variable << " = " << text::element_text(input.point.x, generator)
        << ", " << names.eliminate << " = " << text::element_text(input.point.y, generator);
  }
  if (input.index) out << "\nindex: " << *input.index;
}

}  // namespace

std::string inspection_json(const Input& input, const Assessment& assessment, Quota& quota) {
  JsonWriter json;
  write_setting(json.begin_object().member("operation", input.subject->name), input);
  if (input.subject->takes(Member::index)) json.member("index", input.index);
  write_side(json.key("P"), input.p, input.names, quota);
  if (input.q) {
    write_side(json.key("Q"), *input.q, input.names, quota);
  } else {
    json.member("Q", nullptr);
  }
  json.member("method", assessment.method).key("estimate").begin_object();
  json.member("seconds", assessment.cost.seconds)
      .member("memory_bytes", assessment.cost.bytes)
      .member("reply_bytes", assessment.cost.reply_bytes);
  return json.end_object().member("within_limits", assessment.within_limits).end_object().take();
}

std::string inspection_text(const Input& input, const Assessment& assessment, Quota& quota) {
  std::ostringstream out;
  out.precision(2);
  write_side(out, 'P', input.p, input.names, quota);
  if (input.q) write_side(out, 'Q', *input.q, input.names, quota);
  describe_setting(out, input);
  out << "\nmethod: " << assessment.method << "\nestimate: " << assessment.cost.seconds << " s, "
      << format_bytes(assessment.cost.bytes)
      << (assessment.within_limits ? "" : ", over the limits") << '\n';
  return out.str();
}

}  // namespace truncres::api
