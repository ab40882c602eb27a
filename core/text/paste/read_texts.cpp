#include "text/paste/read_texts.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "text/formula/roots.hpp"
#include "text/lexical/unicode.hpp"
#include "text/notation.hpp"

namespace truncres::text {
namespace {

/// An extension is often written in x out of habit, while x is meant as the variable too.
void check_variable_is_apart(std::span<const std::string_view> texts, const DeclaredNames& declared,
                             const Names& names, std::vector<std::string>& warnings, Quota& quota) {
  if (names.generator != default_variable(names.eliminate) || declared.variable) return;
  if (names.occurs(names.variable, texts, quota)) {
    warnings.push_back(quote(names.generator) +
                       " was taken as the generator of the extension, and " +
                       quote(names.variable) + " as the variable");
    return;
  }
  throw Refusal({quote(names.generator) +
                     " could be the generator of the extension or the variable; write the "
                     "extension in another name, such as a",
                 {{"if the variable has another name", {Change::give("variable")}}}});
}

bool defines(const ParsedExtension& extension, const Algebra& algebra) {
  const Coordinates& polynomial = extension.polynomial;
  return std::ranges::equal(polynomial, algebra.minimal_polynomial(),
                            [&](const mpq_class& a, const mpq_class& monic) {
                              return algebra.field().reduce(a - monic * polynomial.back()) == 0;
                            });
}

/// Extends `base` by the polynomial of a Mod, unless it has that extension.
void adopt_modulus(const std::string& modulus, DeclaredNames& declared, Algebra& base,
                   Quota& quota) {
  const std::string place = "the modulus " + quote(modulus);
  try {
    ParsedExtension extension = parse_extension(modulus, base.field(), declared.syntax, quota);
    if (base.has_generator()) {
      if (extension.generator == declared.generator && defines(extension, base)) return;
      throw InvalidInput("there is another extension, and only one is adjoined");
    }
    declared.generator = extension.generator;
    declared.check_generator();
    declared.check_parameters();
    base = Algebra::extension(base.field(), std::move(extension.polynomial));
  } catch (const Reducible& reducible) {
    throw InvalidInput(place + ": " + explain_reducible(reducible, declared.generator));
  } catch (const InvalidInput& fault) {
    throw Refusal(advice_of(fault).after(place + ": "));
  }
}

}  // namespace

SettledTexts read_texts(std::span<const std::string_view> texts, DeclaredNames declared,
                        Algebra base, Quota& quota,
                        detail::FunctionRef<void(TextReader&, Scope&)> read) {
  mpz_class adjoined;
  bool joins_roots = false;
  std::vector<std::string> moduli;
  for (bool all_names = false;;) {
    const std::size_t adopted = moduli.size();
    TextReader reader(texts, declared, quota, all_names, &moduli);
    if (moduli.size() > adopted) {
      for (const std::string& modulus : moduli) adopt_modulus(modulus, declared, base, quota);
      continue;
    }
    Scope scope(base, reader.names(), adjoined);
    scope.may_find_names = !all_names && declared.third_name != ThirdName::refused;
    scope.joins_roots = joins_roots;
    scope.may_join_roots = !joins_roots;
    scope.gcd = reader.gcd();
    try {
      read(reader, scope);
    } catch (const NameFound&) {
      all_names = true;
      adjoined = 0;
      continue;
    } catch (const RootFound&) {
      adjoined = scope.radicand;
      continue;
    } catch (const SecondRootFound&) {
      joins_roots = true;
      adjoined = 0;
      continue;
    }
    SettledTexts settled{
        scope.written_names(), reader.warnings(), !all_names && !scope.saw_root,
        scope.saw_fraction || joins_roots || !moduli.empty() || !scope.names.products.empty()};
    check_variable_is_apart(texts, declared, scope.names, settled.warnings, quota);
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
