// The operations over a prime field: conversion in, one computation, conversion out.
#include "fields/image.hpp"
#include "resultant/pseudo_inverse.hpp"

namespace truncres::detail {
namespace {

Operand load(const Ring& field, const Polynomial& a, std::size_t rows) {
  Operand operand;
  operand.coefficients.reserve(a.degree_y() + 1);
  for (const auto& row : PolynomialRows::words(a)) {
    operand.coefficients.emplace_back(row.data(), std::min(row.size(), rows), 1);
  }
  if (field.width() == 1) return operand;

  std::size_t size = 0;
  for (const auto& row : PolynomialRows::numbers(a)) size += std::min(row.size(), rows);
  operand.storage = field.uninitialised(size);
  Span rest = operand.storage;
  for (const auto& row : PolynomialRows::numbers(a)) {
    field.job().checkpoint();
    const Span coefficient = rest.first(std::min(row.size(), rows));
    for (std::size_t i = 0; i < coefficient.size(); ++i)
      set_element(coefficient[i], row[i].get_num());
    operand.coefficients.push_back(coefficient);
    rest = rest.from(coefficient.size());
  }
  return operand;
}

Image load(const Problem& problem, Job& job) {
  const mpz_class& p = problem.p.field().characteristic();
  Image image{
      p.fits_ulong_p() ? make_word_ring(job, p.get_ui(), Modulus::prime) : make_big_ring(job, p),
      {}};
  const Ring& field = *image.field;
  image.operands.p = load(field, problem.p, problem.rows_read);
  if (problem.has_second_operand()) image.operands.q = load(field, problem.q, problem.rows_read);
  image.operands.at = field.uninitialised(1);
  set_element(image.operands.at, problem.at.get_num());
  return image;
}

void write_numbers(Job& job, std::span<mpq_class> zeros, View elements) {
  for (std::size_t i = 0; i < zeros.size(); ++i) {
    if (i % 4096 == 4095) job.checkpoint();
    zeros[i].get_num() = to_integer(elements[i]);
  }
}

Polynomial to_polynomial(const Ring& ring, const Field& field, BivariateView a) {
  Polynomial result(field);
  for (std::size_t j = 0; j < a.columns(); ++j) {
    ring.job().checkpoint();
    const Vector coefficient = column(ring, a, j, a.rows());
    if (ring.width() == 1) {
      result.set_word_row(j, {coefficient.words(), coefficient.words() + coefficient.size()});
    } else {
      std::vector<mpq_class> row(coefficient.trimmed().size());
      write_numbers(ring.job(), row, coefficient);
      result.set_row(j, std::move(row));
    }
  }
  return result;
}

void modular_series(const Problem& problem, Job& job, std::span<mpq_class> zeros) {
  const Image image = load(problem, job);
  const Vector result = image.series(problem);
  const Charge digits(job.memory(), result.size(), result.width() * sizeof(Word));
  write_numbers(job, zeros, result);
}

std::optional<LeadingTerm> modular_leading_term(const Problem& problem, Job& job) {
  const Image image = load(problem, job);
  const Factored term = first_term(*image.field, image.operands, problem.terms);
  if (!term.known()) return {};
  return LeadingTerm{term.valuation, to_integer(term.unit)};
}

std::optional<PseudoInverse> modular_pseudo_inverse(const Problem& problem, Job& job) {
  const Image image = load(problem, job);
  Ring& ring = *image.field;
  const auto found = find_cofactors(ring, image.operands, problem.terms, problem.degree_bound);
  if (!found) return {};
  const Charge result(job.memory(), (found->t + 1) * (problem.m + problem.n),
                      ring.width() == 1 ? sizeof(Word) : number_bytes(64 * ring.width()));
  const Field& field = problem.p.field();
  return PseudoInverse{found->t, to_polynomial(ring, field, found->u),
                       to_polynomial(ring, field, found->v)};
}

}  // namespace

const Solver kPrimeFieldSolver{modular_series, modular_leading_term, modular_pseudo_inverse};

}  // namespace truncres::detail
