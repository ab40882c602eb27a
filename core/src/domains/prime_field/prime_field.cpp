// The operations over a prime field: conversion in, one computation, conversion out.
#include "domains/domain.hpp"
#include "domains/image.hpp"
#include "domains/prime_field/profile.hpp"
#include "domains/prime_field/rings.hpp"
#include "plan/polynomial_rows.hpp"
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

void write_numbers(Context& context, CoefficientSlots slot, View elements) {
  context.for_ranges(elements.size(), 20, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (!elements[i].is_zero()) slot(i).get_num() = to_integer(elements[i]);
    }
  });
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
      write_numbers(
          ring.context(), [&](std::size_t i) -> mpq_class& { return numbers[i]; }, coefficient);
      result.set_row(j, std::move(numbers));
    }
  }
  return result;
}

bool is_prime_field(const Field& field) { return !field.is_rational(); }

FieldProfile modular_profile(const Instance& instance) {
  return prime_field_profile(instance.p.field().characteristic(), instance);
}

DomainCost modular_cost(const Instance& instance, double coefficients) {
  const mpz_srcptr p = instance.p.field().characteristic().get_mpz_t();
  double copied_words = 0;
  for (const Support* support : {&instance.p_support, &instance.q_support}) {
    for (const RowSupport& row : *support) {
      copied_words += static_cast<double>(
          std::min<std::size_t>(row.high + 1, instance.columns_read) * mpz_size(p));
    }
  }
  return {1, {30 * coefficients, 8 * copied_words}, static_cast<double>(mpz_sizeinbase(p, 2))};
}

void modular_series(const Instance& instance, const Plan& plan, Context& context,
                    CoefficientSlots slot) {
  const Image image = load(instance, context);
  const Vector result = image.series(instance, plan);
  const Charge digits(context.memory(), result.size(), result.width() * sizeof(Word));
  write_numbers(context, slot, result);
}

std::optional<LeadingTerm> modular_leading_term(const Instance& instance, const Plan& plan,
                                                Context& context) {
  const Image image = load(instance, context);
  const Factored term = image.leading_term(instance, plan, instance.terms);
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

const Domain prime_field_domain{is_prime_field, modular_profile,      modular_cost,
                                modular_series, modular_leading_term, modular_pseudo_inverse};

}  // namespace truncres::detail
