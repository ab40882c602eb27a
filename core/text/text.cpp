#include <array>
#include <truncres/text.hpp>
#include <utility>

#include "text/notation.hpp"
#include "text/paste/reader.hpp"

namespace truncres::text {
namespace {

sparse::QuotaLimits limits_of(const ParseOptions& options) {
  return {.nesting = options.max_nesting,
          .degree = options.max_degree,
          .number_bits = options.max_number_bits,
          .expansion_bytes = options.max_expansion_bytes};
}

DeclaredNames names_of(const ParseOptions& options, Quota& quota) {
  DeclaredNames declared{.syntax = options.syntax};
  if (options.eliminate) declared.eliminate = declared_name(*options.eliminate, quota);
  if (options.variable) declared.variable = declared_name(*options.variable, quota);
  declared.check();
  return declared;
}

/// Reads one text, and puts `prefix` before what is said about it.
Polynomial read_one(TextReader& reader, std::size_t index, const std::string& prefix,
                    const Field& field, const ParseOptions& options) {
  try {
    ParsedText parsed = reader.read(index, field);
    for (const std::string& warning : parsed.warnings) {
      if (options.warn) options.warn(prefix + warning);
    }
    return parsed.operand.polynomial.parts().empty()
               ? Polynomial(field)
               : parsed.operand.polynomial.parts().begin()->second;
  } catch (const ParseError& error) {
    throw ParseError(prefix + error.what(), error.line(), error.column(), error.is_over_limit());
  }
}

}  // namespace

Polynomial parse(std::string_view text, const Field& field, const ParseOptions& options,
                 const Control& control) {
  Quota quota(limits_of(options), control);
  DeclaredNames declared = names_of(options, quota);
  // Were it inferred, "y - s" and "y - t" would be the same polynomial.
  if (!declared.variable) declared.variable = default_variable(declared.eliminate.value_or("y"));
  TextReader reader(std::array{text}, std::move(declared), quota);
  return read_one(reader, 0, "", field, options);
}

ParsedPair parse_pair(std::string_view p, std::string_view q, const Field& field,
                      const ParseOptions& options, const Control& control) {
  Quota quota(limits_of(options), control);
  TextReader reader(std::array{p, q}, names_of(options, quota), quota);
  return {read_one(reader, 0, "P: ", field, options),
          read_one(reader, 1, "Q: ", field, options),
          {reader.names().variable, reader.names().eliminate}};
}

std::string to_string(const Polynomial& polynomial, const VariableNames& names) {
  const Control control;
  Quota quota({}, control);
  std::string out;
  append_polynomial(out, polynomial, names.variable, names.eliminate, quota);
  return out;
}

std::string to_string(const Series& series, const Expansion& expansion,
                      const VariableNames& names) {
  const std::string x = shifted(names.variable, expansion.at);
  std::string out;
  SumWriter sum(out, x, names.eliminate);
  for (std::size_t i = 0; i < series.coefficients.size(); ++i) sum.add(series.coefficients[i], i);
  expansion.k ? sum.finish_truncated(*expansion.k) : sum.finish();
  return out;
}

}  // namespace truncres::text
