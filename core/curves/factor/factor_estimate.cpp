// The constants are fitted to products of two dense curves, on one core of a current server.
#include "curves/factor/factor_estimate.hpp"

#include <algorithm>
#include <cmath>

#include "curves/factor/by_flint.hpp"
#include "curves/factor/divisors.hpp"
#include "curves/factor/terms.hpp"

namespace truncres {
namespace curves::factoring {
namespace {

/// The cost of arithmetic in the field, against that modulo a word.
double element_cost(const Algebra& algebra, double bits) {
  const double words = std::max(1.0, bits / 64);
  const double number = algebra.field().is_rational() ? std::pow(words, 1.2)
                        : words > 1                   ? 2 * std::pow(words, 1.5)
                                                      : 1;
  return number * std::pow(algebra.degree(), 1.5);
}

double gcd_seconds(const Algebra& algebra, const Shape& shape) {
  const double per_slot =
      250 + (shape.second_degree > 0 ? 3 * shape.second_degree
                                     : 10 * std::pow(std::log2(2 + shape.degree), 2));
  const double element = element_cost(algebra, shape.bits);
  // The divisions that prove a gcd.
  const double proof = flint_covers(algebra) ? 0 : 8 * std::pow(shape.terms, 2) * element;
  return 1e-9 * (10'000 + element * shape.slots() * per_slot + proof);
}

Estimate estimate_of(const Algebra& algebra, const Shape& shape, double seconds, double growth) {
  const double n = static_cast<double>(algebra.degree());
  // Sparse input can have dense factors, but seldom does in several names.
  const double numbers = n * (shape.names <= 1 ? shape.slots() : 2 * shape.terms) + 1;
  return {.seconds = seconds,
          .bytes = clamped(65536 + growth * n * shape.slots() * (200 + 3 * shape.bits)),
          .digits = clamped(numbers * (1 + 0.302 * shape.bits)),
          .method = flint_covers(algebra) ? "flint"
                    : growth > 1          ? "trager"
                                          : "modular",
          .summands = clamped(numbers)};
}

}  // namespace

double bits_in(const mpz_class& a) { return static_cast<double>(mpz_sizeinbase(a.get_mpz_t(), 2)); }

std::size_t clamped(double size) { return static_cast<std::size_t>(std::min(size, 0x1p62)); }

Shape shape_of(const AlgebraPolynomial& a) {
  const Degrees degrees = degrees_of(a);
  Shape shape{
      .names = static_cast<double>(degrees.occurring().size()),
      .terms = static_cast<double>(degrees.terms) / static_cast<double>(a.algebra().degree()),
      .bits = bits_in(a.algebra().field().characteristic())};
  if (a.algebra().field().is_rational()) {
    for_each_term(a, [&](const Exponents&, const mpq_class& c) {
      shape.bits = std::max(shape.bits, bits_in(c.get_num()) + bits_in(c.get_den()));
    });
  }
  const Exponents lowest = lowest_exponents(a);
  // In more than two names FLINT follows the terms, and not the degrees.
  Exponents spans = degrees.in_name;
  for (std::size_t i = 0; i < spans.size(); ++i) spans[i] -= lowest[i];
  std::ranges::sort(spans, std::greater<>());
  shape.degree = static_cast<double>(spans[0]);
  shape.second_degree = static_cast<double>(spans[1]);
  return shape;
}

double factoring_seconds(const Algebra& algebra, Shape shape) {
  const double square_free = gcd_seconds(algebra, shape);
  if (shape.degree <= 1) return square_free;
  const auto n = static_cast<double>(algebra.degree());
  const double element = element_cost(algebra, shape.bits);
  double d = shape.degree;
  double in_one_name = element * d * (25 * d + 30 * n * shape.bits * std::log2(d));
  if (algebra.field().is_rational()) {
    d *= n;
    in_one_name = d * (d * 400 + 10'000) + 10 * d * std::pow(d + n * shape.bits, 1.3);
  }
  double lifting =
      shape.names <= 1 ? 0 : element * shape.slots() * (800 + 20 * shape.second_degree);
  const bool needs_norm =
      !flint_covers(algebra) && (shape.names > 2 || !algebra.field().is_rational());
  if (needs_norm) lifting *= std::pow(n, 2);
  return square_free + 1e-9 * (in_one_name + lifting);
}

}  // namespace curves::factoring

Estimate estimate_factor(const AlgebraPolynomial& p, const Control& control) {
  curves::require_one_field(p, p);
  control.checkpoint();
  const Algebra& algebra = p.algebra();
  const auto shape = curves::factoring::shape_of(p);
  const double n =
      static_cast<double>(curves::factoring::flint_covers(algebra) ? 1 : algebra.degree());
  return curves::factoring::estimate_of(algebra, shape, factoring_seconds(algebra, shape), n);
}

Estimate estimate_gcd(const AlgebraPolynomial& p, const AlgebraPolynomial& q,
                      const Control& control) {
  curves::require_one_field(p, q);
  control.checkpoint();
  const auto shape = std::max(
      curves::factoring::shape_of(p), curves::factoring::shape_of(q),
      [](const auto& a, const auto& b) { return a.slots() * a.bits < b.slots() * b.bits; });
  return curves::factoring::estimate_of(p.algebra(), shape,
                                        curves::factoring::gcd_seconds(p.algebra(), shape), 1);
}

}  // namespace truncres
