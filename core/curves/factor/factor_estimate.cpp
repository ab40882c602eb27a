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

Shape shape_of(const AlgebraPolynomial& a) {
  const Degrees degrees = degrees_of(a);
  Shape shape{
      .names = static_cast<double>(degrees.occurring().size()),
      .degree = static_cast<double>(std::ranges::max(degrees.in_name)),
      .terms = static_cast<double>(degrees.terms) / static_cast<double>(a.algebra().degree()),
      .bits = bits_in(a.algebra().field().characteristic())};
  // In more than two names FLINT follows the terms, and not the degrees.
  Exponents sorted = degrees.in_name;
  std::ranges::sort(sorted, std::greater<>());
  shape.second_degree = static_cast<double>(sorted[1]);
  if (!a.algebra().field().is_rational()) return shape;
  for_each_term(a, [&](const Exponents&, const mpq_class& c) {
    shape.bits = std::max(shape.bits, bits_in(c.get_num()) + bits_in(c.get_den()));
  });
  return shape;
}

double gcd_seconds(const Algebra& algebra, const Shape& shape) {
  const double n = static_cast<double>(algebra.degree());
  const double words = 1 + shape.bits / 64;
  const double slots = shape.slots();
  const double per_slot =
      200 + 15 * std::pow(std::log2(2 + shape.degree), 2) + 3 * shape.second_degree;
  const double element =
      std::pow(words, algebra.field().is_rational() ? 1.2 : 1.7) * n * std::sqrt(n);
  double nanoseconds = 5000 + element * slots * per_slot;
  if (!flint_covers(algebra)) nanoseconds += 2 * std::pow(shape.terms * n, 2) * words * 2;
  return 1e-9 * nanoseconds;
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

double factoring_seconds(const Algebra& algebra, Shape shape) {
  const bool is_rational = algebra.field().is_rational();
  double n = static_cast<double>(algebra.degree());
  double seconds = gcd_seconds(algebra, shape);
  if (shape.degree <= 1) return seconds;
  if (!flint_covers(algebra)) {
    shape.degree *= n;
    shape.second_degree *= n;
    shape.terms *= std::pow(n, std::min(shape.names, 3.0));
    if (is_rational) shape.bits *= n;
    n = 1;
  }
  const double d = shape.degree;
  const double words = 1 + shape.bits / 64;
  const double element =
      is_rational ? 1 : n * n * (shape.bits <= 64 ? 1 : 2 * std::pow(words, 1.5));
  const double field_bits = is_rational ? 10 : n * shape.bits;
  const double in_one_name = element * d * (40 * d + 150 * field_bits * std::log2(2 + d));
  const double lifting =
      shape.slots() * (is_rational ? words : element) * (500 + 30 * shape.second_degree);
  return seconds + 1e-9 * (in_one_name + lifting);
}

}  // namespace curves::factoring

Estimate estimate_factor(const AlgebraPolynomial& p, const Control& control) {
  curves::require_one_field(p, p);
  control.checkpoint();
  const Algebra& algebra = p.algebra();
  const auto shape = curves::factoring::shape_of(p);
  const double n =
      static_cast<double>(curves::factoring::flint_covers(algebra) ? 1 : algebra.degree());
  return curves::factoring::estimate_of(algebra, shape, factoring_seconds(algebra, shape),
                                        std::pow(n, std::clamp(shape.names, 1.0, 2.0)));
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
