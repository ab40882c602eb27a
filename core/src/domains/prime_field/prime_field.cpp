// The operations over a prime field: conversion in, one computation, conversion out.
#include "domains/image.hpp"
#include "domains/prime_field/rings.hpp"
#include "resultant/pseudo_inverse.hpp"

namespace truncres::detail {
namespace {

Operand load(const Ring& field, const Polynomial& a, std::size_t columns) {
  Operand operand;
  operand.rows.reserve(a.degree_y() + 1);
  for (const auto& row : PolynomialRows::words(a)) {
    operand.rows.emplace_back(row.data(), std::min(row.size(), columns), 1);
  }
  if (field.width() == 1) return operand;

  std::size_t size = 0;
  for (const auto& row : PolynomialRows::numbers(a)) size += std::min(row.size(), columns);
  operand.storage = field.uninitialised(size);
  Span rest = operand.storage;
  for (const auto& row : PolynomialRows::numbers(a)) {
    field.context().checkpoint();
    const Span coefficient = rest.first(std::min(row.size(), columns));
    for (std::size_t i = 0; i < coefficient.size(); ++i)
      set_element(coefficient[i], row[i].get_num());
    operand.rows.push_back(coefficient);
    rest = rest.from(coefficient.size());
  }
  return operand;
}

Image load(const Instance& instance, Context& context) {
  Image image{make_prime_field(context, instance.p.field().characteristic()), {}};
  const Ring& field = *image.field;
  image.operands.p = load(field, instance.p, instance.columns_read);
  if (instance.has_second_operand())
    image.operands.q = load(field, instance.q, instance.columns_read);
  image.operands.at = field.uninitialised(1);
  set_element(image.operands.at, instance.at.get_num());
  return image;
}

void write_numbers(Context& context, std::span<mpq_class> zeros, View elements) {
  for (std::size_t i = 0; i < zeros.size(); ++i) {
    if (i % 4096 == 4095) context.checkpoint();
    zeros[i].get_num() = to_integer(elements[i]);
  }
}

Polynomial to_polynomial(const Ring& ring, const Field& field, BivariateView a) {
  Polynomial result(field);
  for (std::size_t j = 0; j < a.rows(); ++j) {
    ring.context().checkpoint();
    const Vector coefficient = row(ring, a, j, a.columns());
    if (ring.width() == 1) {
      result.set_word_row(j, {coefficient.words(), coefficient.words() + coefficient.size()});
    } else {
      std::vector<mpq_class> numbers(coefficient.trimmed().size());
      write_numbers(ring.context(), numbers, coefficient);
      result.set_row(j, std::move(numbers));
    }
  }
  return result;
}

void modular_series(const Instance& instance, Context& context, std::span<mpq_class> zeros) {
  const Image image = load(instance, context);
  const Vector result = image.series(instance);
  const Charge digits(context.memory(), result.size(), result.width() * sizeof(Word));
  write_numbers(context, zeros, result);
}

std::optional<LeadingTerm> modular_leading_term(const Instance& instance, Context& context) {
  const Image image = load(instance, context);
  const Factored term = first_term(*image.field, image.operands, instance.terms);
  if (!term.known()) return {};
  return LeadingTerm{term.valuation, to_integer(term.unit)};
}

std::optional<PseudoInverse> modular_pseudo_inverse(const Instance& instance, Context& context) {
  const Image image = load(instance, context);
  Ring& ring = *image.field;
  const auto found = find_cofactors(ring, image.operands, instance.terms, instance.degree_bound);
  if (!found) return {};
  const Charge result(context.memory(), (found->t + 1) * (instance.m + instance.n),
                      ring.width() == 1 ? sizeof(Word) : number_bytes(64 * ring.width()));
  const Field& field = instance.p.field();
  return PseudoInverse{found->t, to_polynomial(ring, field, found->u),
                       to_polynomial(ring, field, found->v)};
}

}  // namespace

const Domain prime_field_domain{modular_series, modular_leading_term, modular_pseudo_inverse};

}  // namespace truncres::detail
