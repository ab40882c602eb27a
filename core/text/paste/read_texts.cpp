#include "text/paste/read_texts.hpp"

#include <array>
#include <utility>

#include "text/formula/roots.hpp"
#include "text/lexical/unicode.hpp"
#include "text/notation.hpp"

namespace truncres::text {
namespace {

/// An extension is often written in x out of habit, while x is meant as the variable too.
void check_variable_is_apart(std::span<const std::string_view> texts, const DeclaredNames& declared,
                             const Names& names, Quota& quota) {
  if (names.generator.empty() || names.generator != default_variable(names.eliminate) ||
      declared.variable || names.occurs(names.variable, texts, quota)) {
    return;
  }
  throw Refusal({quote(names.generator) +
                     " could be the generator of the extension or the variable; write the "
                     "extension in another name, such as a",
                 {{"if the variable has another name", {Change::give("variable")}}}});
}

}  // namespace

SettledTexts read_texts(std::span<const std::string_view> texts, const DeclaredNames& declared,
                        const Algebra& base, Quota& quota,
                        detail::FunctionRef<void(TextReader&, Scope&)> read) {
  mpz_class adjoined;
  for (bool all_names = false;;) {
    TextReader reader(texts, declared, quota, all_names);
    Scope scope(base, reader.names(), adjoined);
    scope.may_find_names = !all_names && declared.third_name != ThirdName::refused;
    try {
      read(reader, scope);
    } catch (const NameFound&) {
      all_names = true;
      adjoined = 0;
      continue;
    } catch (const RootFound&) {
      adjoined = scope.radicand;
      continue;
    }
    check_variable_is_apart(texts, declared, scope.names, quota);
    SettledTexts settled{scope.written_names(), reader.warnings(), !all_names && !scope.saw_root};
    if (adjoined == -1) {
      settled.warnings.emplace_back(std::string("the imaginary unit was adjoined as I; if ") +
                                    (scope.names.has_unit_j ? "j" : "I") +
                                    " is a name, declare it as the variable or a parameter");
    } else if (adjoined != 0) {
      settled.warnings.push_back(root_text(adjoined) + " was adjoined as " + root_name(adjoined));
    }
    return settled;
  }
}

void check_eliminated_name_occurs(bool occurs, const DeclaredNames& declared, const Names& names) {
  if (occurs || names.parameters.size() == declared.parameters.size()) return;
  throw Refusal({"the text has no " + names.eliminate + " in it",
                 {{"to eliminate one of its names", {Change::give("eliminate", names.variable)}}}});
}

ParsedExtension parse_extension(std::string_view text, const Field& field, Syntax syntax,
                                Quota& quota) {
  // Singular's syntax would cut the name of a root into letters.
  if (text.find("sqrt") != npos) syntax = Syntax::standard;
  TextReader reader(std::array{text},
                    {.eliminate = "", .syntax = syntax, .roots = RootRule::ignored}, quota);
  Scope scope(field, reader.names(), 0);
  ParsedText parsed = reader.read(0, scope);
  const AlgebraPolynomial& polynomial = parsed.operand.polynomial;
  if (parsed.has_eliminated_name || polynomial.degree_x() < 1) {
    throw InvalidInput(
        "expected a polynomial in one name that is not constant, such as \"a^2 - 2\"");
  }
  const auto degree = static_cast<std::size_t>(polynomial.degree_x());
  const std::size_t limit =
      field.is_rational() ? Algebra::most_rational_degree : Algebra::most_finite_degree;
  if (degree > limit) {
    throw sparse::LimitExceeded("the degree of the extension", std::to_string(degree),
                                std::to_string(limit));
  }
  ParsedExtension extension{Coordinates(degree + 1), scope.names.variable,
                            std::move(parsed.warnings)};
  for (AlgebraTerm& term : polynomial.terms()) {
    extension.polynomial[term.x_exponent] = std::move(term.coefficient);
  }
  if (degree == 1) {
    extension.warnings.push_back("it has degree 1, so " + quote(extension.generator) +
                                 " is just a number");
  }
  return extension;
}

std::string explain_reducible(const Reducible& reducible, const std::string& generator) {
  constexpr std::size_t longest_shown = 10'000;
  const std::string factor = element_text(reducible.factor(), generator);
  return "the polynomial must be irreducible, but it has " +
         (factor.size() <= longest_shown
              ? "the factor " + factor
              : "a factor of degree " + std::to_string(reducible.factor().size() - 1));
}

}  // namespace truncres::text
