// The operations over a finite field: conversion in, one computation, conversion out.
#include "method/series/pseudo_inverse.hpp"
#include "modular/image.hpp"
#include "plan/cost/profile.hpp"
#include "ring/extension/extension_arithmetic.hpp"
#include "ring/extension/extension_ring.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

std::vector<Polynomial> to_parts(const Ring& ring, const Instance& instance, BivariateView a) {
  const std::size_t n = instance.coordinates();
  std::vector<Polynomial> parts(n, Polynomial(instance.field()));
  for (std::size_t j = 0; j < a.rows(); ++j) {
    const Vector elements = row(ring, a, j, a.columns());
    const View all = regrouped(elements, ring.width() / n);
    for (std::size_t c = 0; c < n; ++c) {
      ring.context().checkpoint();
      if (all.width() == 1) {
        std::vector<Word> words(elements.size());
        copy_spaced(words.data(), 1, {all.words() + c, words.size(), 1}, n);
        parts[c].set_word_row(j, std::move(words));
      } else {
        std::vector<mpq_class> numbers(elements.trimmed().size());
        for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = to_integer(all[i * n + c]);
        parts[c].set_row(j, std::move(numbers));
      }
    }
  }
  return parts;
}

bool is_finite_field(const Field& field) { return !field.is_rational() && !field.has_modulus(); }

FieldProfile finite_profile(const Instance& instance) {
  const FieldProfile base = prime_field_profile(instance.field().characteristic(), instance);
  return instance.coordinates() == 1 ? base : extension_profile(base, instance.coordinates());
}

DomainCost finite_cost(const Instance& instance, double coefficients) {
  const mpz_srcptr p = instance.field().characteristic().get_mpz_t();
  const auto coordinates = static_cast<double>(instance.coordinates());
  const double copied_words = instance.entries_read() * static_cast<double>(mpz_size(p));
  return {1,
          {30 * coefficients * coordinates, 8 * copied_words * coordinates},
          static_cast<double>(mpz_sizeinbase(p, 2))};
}

void finite_minors(const Instance& instance, const Minors& minors, Context& context,
                   CoefficientSlots slot) {
  const Image image = finite_field_image(instance, context);
  const Vector result = minors.in(image);
  const Charge digits(context.memory(), result.size(), result.width() * sizeof(Word));
  write_coordinates(context, slot, result, instance.coordinates());
}

std::optional<FirstTerm> finite_leading_term(const Instance& instance, const Plan& plan,
                                             Context& context, Method& /*method*/) {
  const Image image = finite_field_image(instance, context);
  const Factored term = image.leading_term(instance, plan, instance.terms);
  if (!term.known()) return {};
  FirstTerm result{term.valuation, Coordinates(instance.coordinates())};
  write_coordinates(
      context, [&](std::size_t c) -> mpq_class& { return result.coefficient[c]; }, term.unit,
      instance.coordinates());
  return result;
}

std::optional<CofactorParts> finite_pseudo_inverse(const Instance& instance, Context& context) {
  const Image image = finite_field_image(instance, context);
  Ring& ring = *image.field;
  const auto found = find_cofactors(ring, image.operands, instance.terms, instance.degree_bound);
  if (!found) return {};
  const std::size_t n = instance.coordinates();
  const Charge result(context.memory(), (found->t + 1) * (instance.m + instance.n) * n,
                      ring.width() == n ? sizeof(Word) : number_bytes(64 * ring.width() / n));
  return CofactorParts{found->t, to_parts(ring, instance, found->u),
                       to_parts(ring, instance, found->v)};
}

}  // namespace

const Domain finite_field_domain{is_finite_field,      finite_profile,   finite_cost,
                                 finite_minors,        series_as_minors, finite_leading_term,
                                 finite_pseudo_inverse};

}  // namespace truncres::detail
