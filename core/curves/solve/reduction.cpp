#include "curves/solve/reduction.hpp"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include <algorithm>
#include <truncres/algebra_operations.hpp>
#include <utility>

#include "curves/factor/divisors.hpp"
#include "curves/finite/finite.hpp"
#include "curves/solve/in_core.hpp"

namespace truncres::curves {
namespace {

std::vector<Solution> roots_of_image(const AlgebraPolynomial& image, detail::Context& context) {
  return in_core(context, 0, [&](const Control& control) {
    return roots_finite(image, {.over = Over::field}, control).points;
  });
}

std::optional<std::uint64_t> simple_root(std::span<const mpq_class> coefficients,
                                         const Field& field, detail::Context& context) {
  for (const mpq_class& coefficient : coefficients) {
    if (coefficient.get_den() % field.characteristic() == 0) return std::nullopt;
  }
  Polynomial image(field);
  image.set_row(0, {coefficients.begin(), coefficients.end()});
  for (const Solution& root : roots_of_image(std::move(image), context)) {
    if (root.multiplicity > 1 || !root.point) continue;
    return root.point->x.empty() ? 0 : root.point->x[0].get_num().get_ui();
  }
  return std::nullopt;
}

bool are_coprime_images(const AlgebraPolynomial& a, const AlgebraPolynomial& b,
                        detail::Context& context) {
  return cofactors(a, b, context.control()).gcd.degree_x() == 0;
}

}  // namespace

Reduction::Reduction(const Algebra& algebra, detail::Context& context, std::uint64_t after) {
  for (std::uint64_t prime = after;;) {
    prime = n_nextprime(prime, 1);
    field_ = Field(prime);
    if (!algebra.has_generator()) return;
    if (const auto root = simple_root(algebra.minimal_polynomial(), field_, context)) {
      generator_ = *root;
      return;
    }
  }
}

std::optional<Polynomial> Reduction::operator()(std::span<const FieldPolynomial> rows) const {
  nmod_t modulus;
  nmod_init(&modulus, prime());
  Polynomial image(field_);
  for (std::size_t j = 0; j < rows.size(); ++j) {
    std::vector<std::uint64_t> row(static_cast<std::size_t>(rows[j].degree() + 1));
    ulong power = 1;
    for (const RationalPolynomial& part : rows[j].parts()) {
      const ulong denominator = fmpz_fdiv_ui(part->den, modulus.n);
      if (denominator == 0) return std::nullopt;
      const ulong scale = nmod_div(power, denominator, modulus);
      for (slong i = 0; i < part->length; ++i) {
        const ulong term = nmod_mul(scale, fmpz_fdiv_ui(part->coeffs + i, modulus.n), modulus);
        row[i] = nmod_add(row[i], term, modulus);
      }
      power = nmod_mul(power, generator_, modulus);
    }
    image.set_word_row(j, std::move(row));
  }
  const bool kept = rows.size() == 1 ? image.degree_x() == rows[0].degree()
                                     : image.degree_y() + 1 == std::ssize(rows);
  return kept ? std::optional(std::move(image)) : std::nullopt;
}

bool has_plainly_no_root(const FieldPolynomial& f, detail::Context& context) {
  // A polynomial in general position has no root modulo about one prime in three.
  constexpr int tries = 16;
  std::uint64_t prime = 1 << 10;
  for (int i = 0; i < tries; ++i) {
    const Reduction reduction(f.algebra(), context, prime);
    prime = reduction.prime();
    const std::optional<Polynomial> image = reduction(f);
    if (image && roots_of_image(*image, context).empty()) return true;
  }
  return false;
}

bool is_plainly_square_free(const FieldPolynomial& f, detail::Context& context) {
  const Reduction reduction(f.algebra(), context);
  const std::optional<Polynomial> image = reduction(f);
  const std::optional<Polynomial> slope = reduction(derivative(f));
  return image && slope && are_coprime_images(*image, *slope, context);
}

bool are_plainly_apart(const FieldPolynomial& f, const FieldRows& p, const FieldRows& q,
                       const Reduction& reduction, detail::Context& context) {
  const std::optional<Polynomial> lines = reduction(f);
  const std::optional<Polynomial> first = reduction(p);
  const std::optional<Polynomial> second = reduction(q);
  if (!lines || !first || !second || std::max(p.size(), q.size()) == 1) return false;
  const AlgebraSeries meetings = in_core(context, 0, [&](const Control& control) {
    return resultant(AlgebraPolynomial(*first), AlgebraPolynomial(*second), {}, control);
  });
  return are_coprime_images(*lines, AlgebraPolynomial(lines->field(), meetings.terms), context);
}

}  // namespace truncres::curves
