#include "text/formula/scope.hpp"

#include <string>

#include "text/formula/messages.hpp"
#include "text/formula/roots.hpp"
#include "text/lexical/unicode.hpp"

namespace truncres::text {

Scope::Scope(const Algebra& base, Names found, const mpz_class& adjoined)
    : algebra(adjoined == 0 ? base
                            : Algebra::extension(base.field(), {mpq_class(-adjoined), 0, 1})),
      names(std::move(found)),
      radicand(adjoined) {
  if (base.has_generator()) radicand = radicand_of(names.generator, base);
  if (names.parameters.empty()) return;
  check_parameter_count(names.parameters.size());
  algebra = algebra.with_parameters(names.parameters.size());
}

void Scope::check_roots_allowed() const {
  if (names.roots != RootRule::adjoined) {
    throw InvalidInput(
        "a root, such as I or sqrt(2), is not allowed here; if it is a name, give it as "
        "\"variable\"");
  }
  if (algebra.field().is_rational()) return;
  throw InvalidInput(
      R"(roots such as I and sqrt(2) are read only in characteristic 0; write the residue, )"
      R"(give an irreducible polynomial as "extension" and use its name, )"
      R"(or declare a name as "variable")");
}

void Scope::push_root(const mpq_class& number, Calculator& calculator) {
  check_roots_allowed();
  saw_root = true;
  if (const auto root = rational_root(number)) return calculator.push(*root);
  if (!algebra.has_generator()) {
    radicand = reduced_radicand(number);
    if (!names.has(root_name(radicand))) throw RootFound();
    throw InvalidInput("this root would be called " + quote(root_name(radicand)) +
                       ", which is in use as a name; " + std::string(give_extension));
  }
  if (radicand == 0) {
    throw InvalidInput(R"(a root cannot stand beside an "extension"; write it in terms of )" +
                       quote(names.generator) + R"(, or if it is a name, list it in "parameters")");
  }
  const auto multiple = rational_root(number / radicand);
  if (!multiple) {
    throw InvalidInput("this root is no rational multiple of " + excerpt(root_text(radicand)) +
                       ", and only one is adjoined; give the field of both as \"extension\", and "
                       "write them in its generator");
  }
  calculator.push(*multiple);
  calculator.push_name(0, 1);
  calculator.multiply();
}

AlgebraNames Scope::written_names() const {
  AlgebraNames written{names.variable, names.eliminate, names.generator, names.parameters};
  if (radicand == 0) return written;
  if (written.generator.empty()) written.generator = root_name(radicand);
  written.root = root_text(radicand);
  return written;
}

void check_parameter_count(std::size_t count) {
  if (count <= Algebra::most_parameters) return;
  throw sparse::LimitExceeded("the number of parameters", "at least " + std::to_string(count),
                              std::to_string(Algebra::most_parameters));
}

}  // namespace truncres::text
