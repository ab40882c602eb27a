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
  if (names.roots == RootRule::adjoined && algebra.field().is_rational()) return;
  const Remedy declare{"if it is a name", {Change::give("variable")}};
  if (names.roots != RootRule::adjoined) {
    throw Refusal({"a root, such as I or sqrt(2), is not allowed here", {declare}});
  }
  throw Refusal({"roots such as I and sqrt(2) are read only in characteristic 0; write the residue",
                 {{"if there is none", {Change::give("extension")}}, declare}});
}

void Scope::push_root(const mpq_class& number, Calculator& calculator) {
  check_roots_allowed();
  saw_root = true;
  if (const auto root = rational_root(number)) return calculator.push(*root);
  if (!algebra.has_generator()) {
    radicand = reduced_radicand(number);
    if (!names.has(root_name(radicand))) throw RootFound();
    throw Refusal(advise_extension("this root would be called " + quote(root_name(radicand)) +
                                   ", which is in use as a name"));
  }
  if (radicand == 0) {
    throw Refusal(
        {"a root cannot stand beside an extension; write it in terms of " + quote(names.generator),
         {{"if it is a name", {Change::give("parameters")}}}});
  }
  const auto multiple = rational_root(number / radicand);
  if (!multiple) {
    if (may_join_roots) throw SecondRootFound();
    throw Refusal({"this root is no rational multiple of " + excerpt(root_text(radicand)) +
                       ", and only one is adjoined",
                   {{"to write both in the generator of one field", {Change::give("extension")}}}});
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
