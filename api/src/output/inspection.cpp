#include "output/inspection.hpp"

#include <optional>
#include <sstream>
#include <vector>

#include "api/json_writer.hpp"
#include "api/problem.hpp"
#include "output/result.hpp"
#include "text/notation.hpp"

namespace truncres::api {
namespace {

/// The terms of a polynomial, and their sum as text, if it is small enough to show.
struct Listing {
  std::vector<Term> terms;
  std::string text;
};

std::optional<Listing> list(const Polynomial& polynomial, std::size_t term_count,
                            const text::Names& names, Quota& quota) {
  const std::size_t overhead = text::SumWriter::term_overhead(names.variable, names.eliminate);
  std::size_t length = term_count * overhead;
  if (length > longest_listing) return std::nullopt;
  Listing listing;
  text::SumWriter sum(listing.text, names.variable, names.eliminate);
  text::for_each_term(polynomial, quota,
                      [&](const mpq_class& coefficient, std::size_t i, std::size_t j) {
                        length += text::decimal_length(coefficient);
                        if (length > longest_listing) return;
                        listing.terms.push_back({coefficient, i, j});
                        sum.add(coefficient, i, j);
                      });
  if (length > longest_listing) return std::nullopt;
  sum.finish();
  return listing;
}

void write_side(JsonWriter& json, const Side& side, const text::Names& names, Quota& quota) {
  const Polynomial& polynomial = side.operand.polynomial;
  const std::size_t term_count = polynomial.term_count();
  json.begin_object()
      .member("form", side.form)
      .member("term_count", term_count)
      .member("degree_y", polynomial.degree_y())
      .member("degree_x", polynomial.degree_x());
  if (const auto listing = list(polynomial, term_count, names, quota)) {
    json.member("text", listing->text).key("terms").begin_array();
    for (const Term& term : listing->terms) {
      json.begin_array().value(term.coefficient.get_str());
      json.value(term.x_exponent).value(term.y_exponent).end_array();
    }
    json.end_array();
  } else {
    json.member("text", nullptr).member("terms", nullptr);
  }
  json.end_object();
}

void write_side(std::ostream& out, char name, const Side& side, const text::Names& names,
                Quota& quota) {
  const Polynomial& polynomial = side.operand.polynomial;
  const std::size_t term_count = polynomial.term_count();
  const auto listing = list(polynomial, term_count, names, quota);
  out << name << " = " << (listing ? listing->text : "(too long to show)") << "\n  " << term_count
      << (term_count == 1 ? " term" : " terms") << ", degree " << polynomial.degree_y() << " in "
      << names.eliminate << " and " << polynomial.degree_x() << " in " << names.variable << '\n';
}

}  // namespace

std::string inspection_json(const Input& input, const Assessment& assessment, Quota& quota) {
  JsonWriter json;
  write_setting(json.begin_object().member("operation", input.subject->name), input);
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
  const Field& field = input.field();
  const auto& k = input.expansion.k;
  out << input.subject->name << " over "
      << (field.is_rational() ? "the rationals" : "GF(" + field.characteristic().get_str() + ")")
      << ", eliminating " << input.names.eliminate << ", in powers of "
      << text::shifted(input.names.variable, input.expansion.at)
      << (k ? ", k = " + std::to_string(*k) : "") << "\nmethod: " << assessment.method
      << "\nestimate: " << assessment.cost.seconds << " s, " << format_bytes(assessment.cost.bytes)
      << (assessment.within_limits ? "" : ", over the limits") << '\n';
  return out.str();
}

}  // namespace truncres::api
