#include "operations/pseudo_inverse.hpp"

#include <map>

#include "method/series/pseudo_inverse.hpp"
#include "modular/crt.hpp"
#include "modular/rationals/multimodular.hpp"
#include "plan/cost/cost_model.hpp"
#include "plan/size_bounds.hpp"
#include "ring/extension/extension_arithmetic.hpp"
#include "ring/prime_field/rings.hpp"

namespace truncres::detail {
namespace {

/// A pseudo-inverse, with a polynomial for each coordinate.
struct CofactorParts {
  std::size_t t = 0;
  std::vector<Polynomial> u;
  std::vector<Polynomial> v;
};

std::vector<Polynomial> to_parts(const Ring& ring, const Inputs& inputs, BivariateView a) {
  const std::size_t n = inputs.coordinates();
  std::vector<Polynomial> parts(n, Polynomial(inputs.field()));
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

std::optional<CofactorParts> finite_cofactors(const Instance& instance, Context& context) {
  const Image image = finite_field_image(instance.inputs, context);
  Ring& ring = *image.ring;
  const auto found = find_cofactors(ring, image.operands, instance.terms, instance.degree_bound);
  if (!found) return {};
  const std::size_t n = instance.inputs.coordinates();
  const Charge result(context.memory(), (found->t + 1) * (instance.m + instance.n) * n,
                      ring.width() == n ? sizeof(Word) : number_bytes(64 * ring.width() / n));
  return CofactorParts{found->t, to_parts(ring, instance.inputs, found->u),
                       to_parts(ring, instance.inputs, found->v)};
}

/// The images whose computations took the same branches.
struct ImageGroup {
  std::vector<Word> primes;
  std::vector<Cofactors> images;
};

std::size_t coordinates_in(const Bivariate& a) {
  return a.elements().size() * a.elements().width();
}

/// The integers Y and D with Y/D congruent to the coordinates of U and then V.
struct Candidate {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

std::optional<Candidate> reconstruct(Context& context, const ImageGroup& group,
                                     double operand_bits) {
  const Crt crt(context, group.primes);
  const mpz_class bound = sqrt(crt.modulus() / 2);
  const std::size_t u_size = coordinates_in(group.images[0].u);
  const std::size_t size = u_size + coordinates_in(group.images[0].v);

  // Multiplying by the denominator found so far makes most entries small integers at once. With too
  // few primes, one of the first entries fails, so little work is lost.
  Candidate candidate;
  mpz_class scaled;
  for (std::size_t entry = 0; entry < size; ++entry) {
    context.checkpoint();
    const mpz_class& residue = candidate.numerators.emplace_back(crt.combine([&](std::size_t i) {
      const Cofactors& image = group.images[i];
      return entry < u_size ? image.u.elements().words()[entry]
                            : image.v.elements().words()[entry - u_size];
    }));
    crt.balance(scaled = residue * candidate.denominator);
    const std::optional<mpz_class> factor = crt.denominator_of(scaled, bound);
    if (!factor || (candidate.denominator *= *factor) >= bound) return {};
  }

  double bits = log2_bound(candidate.denominator);
  for (mpz_class& numerator : candidate.numerators) {
    context.checkpoint();
    crt.balance(numerator *= candidate.denominator);
    bits = std::max(bits, log2_bound(numerator));
  }
  const bool proven = bits + operand_bits + 2 < product_bits(group.primes) &&
                      gcd(candidate.denominator, crt.modulus()) == 1;
  if (!proven) return {};
  return candidate;
}

std::vector<Polynomial> to_parts(Context& context, const Inputs& inputs,
                                 std::span<const mpz_class> numerators, std::size_t rows,
                                 const mpz_class& denominator) {
  const std::size_t n = inputs.coordinates();
  std::vector<Polynomial> parts(n, Polynomial(inputs.field()));
  for (std::size_t entry = 0; entry < numerators.size(); ++entry) {
    context.checkpoint();
    parts[entry % n].add_term({numerators[entry], denominator}, entry / n / rows, entry / n % rows);
  }
  return parts;
}

/// The pseudo-inverse over a number field. A prime can be unlucky here, so images are grouped by
/// the Cofactors::branches that their computation took, and primes are added until one of two
/// proofs succeeds:
///
/// - A group's cofactors, brought to a common denominator, are so small that U P + V Q = x^t holds
///   over the integers because it holds modulo the group's primes.
/// - The primes that found no cofactors have a product too large to divide the integer that every
///   unlucky prime divides.
std::optional<CofactorParts> rational_cofactors(const Instance& instance, Context& context) {
  Multimodular modular(instance.inputs, context);
  // The cofactors are made integral too, and are bounded through their coordinates.
  const NumberField& field = modular.cleared().number_field;
  const double operand_bits = operand_size(modular.cleared()) + field.log2_span() +
                              log2_bound(field.scale(field.degree() - 1));
  const double unlucky_bits = minor_size(modular.cleared()) + 2 * operand_bits;
  std::map<Cofactors::Branches, ImageGroup> groups;
  double bits_used = 0;
  double bits_without_cofactors = 0;
  std::optional<CofactorParts> result;

  const auto missing = [&]() -> MissingBits {
    if (bits_without_cofactors > unlucky_bits) return {};
    for (const auto& [branches, group] : groups) {
      const Cofactors& shape = group.images[0];
      const std::size_t u_size = coordinates_in(shape.u);
      const Charge numbers(context.memory(), u_size + coordinates_in(shape.v),
                           3 * number_bytes(64 * group.primes.size()));
      const std::optional<Candidate> found = reconstruct(context, group, operand_bits);
      if (!found) continue;
      const std::span<const mpz_class> all = found->numerators;
      result = {
          shape.t,
          to_parts(context, instance.inputs, all.first(u_size), instance.n, found->denominator),
          to_parts(context, instance.inputs, all.subspan(u_size), instance.m, found->denominator)};
      return {};
    }
    return bits_used / 2;
  };
  modular.run(
      {.nanoseconds = 2000 + 160 * real(instance.m + instance.n), .share = 0.05}, missing,
      [&](PrimeImages& images) {
        const Image image = images.take(0);
        return find_cofactors(*image.ring, image.operands, instance.terms, instance.degree_bound);
      },
      [&](Word prime, std::optional<Cofactors> found) {
        bits_used += product_bits({&prime, 1});
        if (!found) {
          bits_without_cofactors += product_bits({&prime, 1});
          return;
        }
        ImageGroup& group = groups[found->branches];
        group.primes.push_back(prime);
        group.images.push_back(std::move(*found));
      });
  return result;
}

std::optional<CofactorParts> cofactor_parts(const Instance& instance, Context& context) {
  std::optional<CofactorParts> result;
  if (instance.exponents.count > 0) {
    result = instance.inputs.domain() == Domain::number_field
                 ? rational_cofactors(instance, context)
                 : finite_cofactors(instance, context);
  }
  context.finish();
  return result;
}

AlgebraPolynomial from_parts(const Algebra& algebra, std::vector<Polynomial> parts) {
  AlgebraPolynomial result(algebra);
  for (std::uint32_t c = 0; c < parts.size(); ++c) {
    result.set_part(Monomial(algebra.names(), c), std::move(parts[c]));
  }
  return result;
}

}  // namespace

std::optional<PseudoInverse> compute_pseudo_inverse(const Instance& instance, Context& context) {
  std::optional<CofactorParts> parts = cofactor_parts(instance, context);
  if (!parts) return {};
  return PseudoInverse{parts->t, std::move(parts->u[0]), std::move(parts->v[0])};
}

std::optional<AlgebraPseudoInverse> compute_algebra_pseudo_inverse(const Instance& instance,
                                                                   Context& context) {
  std::optional<CofactorParts> parts = cofactor_parts(instance, context);
  if (!parts) return {};
  const Algebra algebra = instance.inputs.p.parts.algebra();
  return AlgebraPseudoInverse{parts->t, from_parts(algebra, std::move(parts->u)),
                              from_parts(algebra, std::move(parts->v))};
}

}  // namespace truncres::detail
