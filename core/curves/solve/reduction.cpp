#include "curves/solve/reduction.hpp"

#include <truncres/algebra_operations.hpp>
#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/finite/finite.hpp"
#include "curves/solve/in_core.hpp"

namespace truncres::curves {
namespace {

bool has_residue(const mpq_class& value, const mpz_class& prime) {
  return mpz_divisible_p(value.get_den_mpz_t(), prime.get_mpz_t()) == 0;
}

std::vector<Solution> roots_of_image(const AlgebraPolynomial& image, detail::Context& context) {
  return in_core(context, 0, [&](const Control& control) {
    return roots_finite(image, {.over = Over::field}, control).points;
  });
}

std::optional<mpz_class> simple_root(std::span<const mpq_class> coefficients, const Field& field,
                                     detail::Context& context) {
  for (const mpq_class& coefficient : coefficients) {
    if (!has_residue(coefficient, field.characteristic())) return std::nullopt;
  }
  Polynomial image(field);
  image.set_row(0, {coefficients.begin(), coefficients.end()});
  for (const Solution& root : roots_of_image(std::move(image), context)) {
    if (root.multiplicity > 1 || !root.point) continue;
    return root.point->x.empty() ? mpz_class() : root.point->x[0].get_num();
  }
  return std::nullopt;
}

}  // namespace

Reduction::Reduction(const Algebra& algebra, std::uint64_t after, detail::Context& context) {
  for (mpz_class prime = after;;) {
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    field_ = Field(prime);
    if (!algebra.has_generator()) return;
    if (auto root = simple_root(algebra.minimal_polynomial(), field_, context)) {
      generator_ = std::move(*root);
      return;
    }
  }
}

std::optional<AlgebraPolynomial> Reduction::operator()(const AlgebraPolynomial& p) const {
  const mpz_class& prime = field_.characteristic();
  Polynomial image(field_);
  mpz_class power = 1;
  for (const AlgebraTerm& term : p.terms()) {
    if (!has_residue(term.coefficient, prime)) return std::nullopt;
    if (!term.monomial.empty()) {
      mpz_powm_ui(power.get_mpz_t(), generator_.get_mpz_t(), term.monomial[0], prime.get_mpz_t());
    }
    image.add_term(field_.reduce(term.coefficient) * power, term.x_exponent, term.y_exponent);
  }
  if (image.degree_x() < p.degree_x() || image.degree_y() < p.degree_y()) return std::nullopt;
  return image;
}

bool has_plainly_no_root(const AlgebraPolynomial& f, detail::Context& context) {
  // A polynomial in general position has no root modulo about one prime in three.
  constexpr int tries = 16;
  std::uint64_t prime = 1 << 10;
  for (int i = 0; i < tries; ++i) {
    const Reduction reduction(f.algebra(), prime, context);
    prime = reduction.prime();
    const std::optional<AlgebraPolynomial> image = reduction(f);
    if (image && roots_of_image(*image, context).empty()) return true;
  }
  return false;
}

bool are_plainly_apart(const AlgebraPolynomial& f, const AlgebraPolynomial& p,
                       const AlgebraPolynomial& q, const Reduction& reduction,
                       detail::Context& context) {
  const std::optional<AlgebraPolynomial> lines = reduction(f);
  const std::optional<AlgebraPolynomial> first = reduction(p);
  const std::optional<AlgebraPolynomial> second = reduction(q);
  if (!lines || !first || !second || p.degree_y() + q.degree_y() == 0) return false;
  return in_core(context, 0, [&](const Control& control) {
    const AlgebraPolynomial meetings(lines->algebra(),
                                     resultant(*first, *second, {}, control).terms);
    return cofactors(*lines, meetings, control).gcd.degree_x() == 0;
  });
}

}  // namespace truncres::curves
