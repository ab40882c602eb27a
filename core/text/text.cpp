#include <algorithm>
#include <array>
#include <truncres/algebra_text.hpp>
#include <truncres/text.hpp>
#include <utility>

#include "text/formula/parser.hpp"
#include "text/notation.hpp"
#include "text/paste/read_texts.hpp"

namespace truncres::text {
namespace {

sparse::QuotaLimits limits_of(const ParseOptions& options) {
  return {.nesting = options.max_nesting,
          .degree = options.max_degree,
          .number_bits = options.max_number_bits,
          .expansion_bytes = options.max_expansion_bytes};
}

DeclaredNames names_of(const ParseOptions& options, const Control& control, Quota& quota) {
  DeclaredNames declared{.syntax = options.syntax, .splits_latex = true};
  if (options.gcd) {
    declared.gcd = [&](const auto& a, const auto& b) {
      return options.gcd(a, b, {.stop = control.stop, .deadline = control.deadline});
    };
  }
  if (options.eliminate) declared.eliminate = declared_name(*options.eliminate, quota);
  if (options.variable) declared.variable = declared_name(*options.variable, quota);
  declared.check_variable();
  return declared;
}

void warn(const ParseOptions& options, const std::string& prefix,
          const std::vector<std::string>& warnings) {
  if (!options.warn) return;
  for (const std::string& warning : warnings) options.warn(prefix + warning);
}

/// Puts `prefix` before a ParseError that `read` throws.
template <class Read>
auto prefixed(const std::string& prefix, Read read) {
  try {
    return read();
  } catch (const ParseError& error) {
    throw ParseError(prefix + error.what(), error.line(), error.column(), error.is_over_limit());
  }
}

/// Reads one text over a plain field, and puts `prefix` before what is said about it.
Polynomial read_one(TextReader& reader, std::size_t index, const std::string& prefix,
                    const Field& field, const ParseOptions& options) {
  Scope scope(field, reader.names(), 0);
  scope.gcd = reader.gcd();
  ParsedText parsed = prefixed(prefix, [&] { return reader.read(index, scope); });
  warn(options, prefix, parsed.warnings);
  return parsed.operand.polynomial.take_part({});
}

/// Names the generator in `declared`.
Algebra read_extension(std::string_view text, const Field& field, DeclaredNames& declared,
                       const ParseOptions& options, const Control& control, Quota& quota) {
  if (text.empty()) return field;
  ParsedExtension extension =
      prefixed("extension: ", [&] { return parse_extension(text, field, options.syntax, quota); });
  warn(options, "extension: ", extension.warnings);
  declared.generator = extension.generator;
  declared.check_generator();
  try {
    return Algebra::extension(field, std::move(extension.polynomial), control);
  } catch (const Reducible& reducible) {
    throw InvalidInput("extension: " + explain_reducible(reducible, extension.generator));
  }
}

std::string numbered(std::string_view kind, std::size_t index) {
  return std::string(kind) + ' ' + std::to_string(index + 1) + ": ";
}

/// Calls `write` with a sum in the given notation, and returns the text.
template <class Write>
std::string sum_text(const AlgebraNames& names, const Coordinates& at,
                     std::optional<std::size_t> order, Write write) {
  const Control control;
  Quota quota({}, control);
  const Notation notation(names, at);
  std::string out;
  SumWriter sum(out, notation);
  write(sum, quota);
  sum.finish(order);
  return out;
}

}  // namespace

Polynomial parse(std::string_view text, const Field& field, const ParseOptions& options,
                 const Control& control) {
  Quota quota(limits_of(options), control);
  DeclaredNames declared = names_of(options, control, quota);
  // Were it inferred, "y - s" and "y - t" would be the same polynomial.
  if (!declared.variable) declared.variable = default_variable(declared.eliminate.value_or("y"));
  TextReader reader(std::array{text}, std::move(declared), quota);
  return read_one(reader, 0, "", field, options);
}

ParsedPair parse_pair(std::string_view p, std::string_view q, const Field& field,
                      const ParseOptions& options, const Control& control) {
  Quota quota(limits_of(options), control);
  TextReader reader(std::array{p, q}, names_of(options, control, quota), quota);
  return {read_one(reader, 0, "P: ", field, options),
          read_one(reader, 1, "Q: ", field, options),
          {reader.names().variable, reader.names().eliminate}};
}

ParsedTexts parse_texts(const Texts& texts, const Field& field, const ParseOptions& options,
                        const Control& control) {
  Quota quota(limits_of(options), control);
  DeclaredNames declared = names_of(options, control, quota);
  declared.roots = RootRule::adjoined;
  declared.third_name = options.eliminate ? ThirdName::adopted : ThirdName::undeclared;
  ParsedTexts parsed{
      read_extension(texts.extension, field, declared, options, control, quota), {}, {}, {}};
  check_parameter_count(texts.parameters.size());
  for (const std::string& name : texts.parameters)
    declared.parameters.push_back(declared_name(name, quota));
  declared.check_parameters();

  const Algebra base = parsed.algebra;
  std::vector<ParsedText> polynomials;
  SettledTexts settled =
      read_texts(texts.polynomials, declared, base, quota, [&](TextReader& reader, Scope& scope) {
        parsed.algebra = scope.algebra;
        parsed.elements.clear();
        polynomials.clear();
        for (std::size_t i = 0; i < texts.elements.size(); ++i) {
          parsed.elements.push_back(prefixed(numbered("element", i), [&] {
            return parse_element(texts.elements[i], scope, quota);
          }));
        }
        for (std::size_t i = 0; i < texts.polynomials.size(); ++i) {
          polynomials.push_back(
              prefixed(numbered("polynomial", i), [&] { return reader.read(i, scope); }));
        }
        check_eliminated_name_occurs(
            std::ranges::any_of(polynomials, &ParsedText::has_eliminated_name), declared,
            scope.names);
      });
  for (ParsedText& one : polynomials) {
    warn(options, numbered("polynomial", parsed.polynomials.size()), one.warnings);
    parsed.polynomials.push_back(std::move(one.operand.polynomial));
  }
  warn(options, "", settled.warnings);
  parsed.names = std::move(settled.names);
  return parsed;
}

std::string to_string(const Polynomial& polynomial, const VariableNames& names) {
  return sum_text({names.variable, names.eliminate}, {}, {}, [&](SumWriter& sum, Quota&) {
    for (std::ptrdiff_t j = polynomial.degree_y(); j >= 0; --j) {
      for (std::ptrdiff_t i = polynomial.row_degree(j); i >= 0; --i)
        sum.add(polynomial.coefficient(i, j), {}, i, j);
    }
  });
}

std::string to_string(const Series& series, const Expansion& expansion,
                      const VariableNames& names) {
  return sum_text({names.variable, names.eliminate}, {expansion.at}, expansion.k,
                  [&](SumWriter& sum, Quota&) {
                    for (std::size_t i = 0; i < series.coefficients.size(); ++i)
                      sum.add(series.coefficients[i], {}, i);
                  });
}

std::string to_string(const AlgebraPolynomial& polynomial, const AlgebraNames& names) {
  return sum_text(names, {}, {}, [&](SumWriter& sum, Quota& quota) {
    for_each_coefficient(polynomial, Order::falling, quota,
                         [&](Coefficient c) { sum.add(c, quota); });
  });
}

std::string to_string(const AlgebraSeries& series, const AlgebraExpansion& expansion,
                      const AlgebraNames& names) {
  return sum_text(names, expansion.at, expansion.k, [&](SumWriter& sum, Quota& quota) {
    for_each_coefficient(series.terms, Order::rising, [&](Coefficient c) { sum.add(c, quota); });
  });
}

}  // namespace truncres::text
