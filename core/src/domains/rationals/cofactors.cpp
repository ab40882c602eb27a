#include "domains/rationals/cofactors.hpp"

#include <algorithm>
#include <map>

#include "domains/rationals/crt.hpp"
#include "domains/rationals/multimodular.hpp"
#include "resultant/pseudo_inverse.hpp"

namespace truncres::detail {
namespace {

/// The images whose computations took the same course.
struct ImageGroup {
  std::vector<Word> primes;
  std::vector<Cofactors> images;
};

/// The integers Y and D with Y/D congruent to the entries of U and then V.
struct Candidate {
  std::vector<mpz_class> numerators;
  mpz_class denominator = 1;
};

std::optional<Candidate> reconstruct(Context& context, const ImageGroup& group,
                                     double operand_bits) {
  const Crt crt(context, group.primes);
  const mpz_class bound = sqrt(crt.modulus() / 2);
  const std::size_t u_size = group.images[0].u.elements().size();
  const std::size_t size = u_size + group.images[0].v.elements().size();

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

  double bits = log2_magnitude(candidate.denominator);
  for (mpz_class& numerator : candidate.numerators) {
    context.checkpoint();
    crt.balance(numerator *= candidate.denominator);
    bits = std::max(bits, log2_magnitude(numerator));
  }
  const bool proven = bits + operand_bits + 2 < product_bits(group.primes) &&
                      gcd(candidate.denominator, crt.modulus()) == 1;
  if (!proven) return {};
  return candidate;
}

Polynomial to_polynomial(Context& context, const Field& field,
                         std::span<const mpz_class> numerators, std::size_t rows,
                         const mpq_class& factor) {
  Polynomial result(field);
  for (std::size_t j = 0; j < rows; ++j) {
    for (std::size_t i = 0; i < numerators.size() / rows; ++i) {
      context.checkpoint();
      result.add_term(factor * numerators[i * rows + j], i, j);
    }
  }
  return result;
}

}  // namespace

std::optional<PseudoInverse> rational_cofactors(const Instance& instance, Context& context) {
  Multimodular modular(instance, context);
  const double operand_bits = modular.operand_bits();
  const double unlucky_bits = modular.minor_bits() + 2 * operand_bits;
  std::map<decltype(Cofactors::course), ImageGroup> groups;
  const double image_nanoseconds = 2000 + 160 * static_cast<double>(instance.m + instance.n);
  double bits_without_cofactors = 0;

  for (double bits_used = 0;;) {
    const std::vector<Word> primes = modular.take_primes(bits_used / 2);
    bits_used += product_bits(primes);
    std::vector<std::optional<Cofactors>> images(primes.size());
    context.in_stage(0.05, [&] {
      modular.for_images(primes, image_nanoseconds, [&](std::size_t i, const Image& image) {
        images[i] =
            find_cofactors(*image.field, image.operands, instance.terms, instance.degree_bound);
      });
    });
    for (std::size_t i = 0; i < primes.size(); ++i) {
      if (!images[i]) {
        bits_without_cofactors += product_bits({&primes[i], 1});
        continue;
      }
      ImageGroup& group = groups[images[i]->course];
      group.primes.push_back(primes[i]);
      group.images.push_back(std::move(*images[i]));
    }
    if (bits_without_cofactors > unlucky_bits) return {};

    for (const auto& [course, group] : groups) {
      const Cofactors& shape = group.images[0];
      const std::size_t u_size = shape.u.elements().size();
      const Charge numbers(context.memory(), u_size + shape.v.elements().size(),
                           3 * number_bytes(64 * group.primes.size()));
      const std::optional<Candidate> found = reconstruct(context, group, operand_bits);
      if (!found) continue;
      const std::span<const mpz_class> numerators = found->numerators;
      const mpq_class unit = 1 / mpq_class(found->denominator);
      const Field& field = instance.p.field();
      return PseudoInverse{shape.t,
                           to_polynomial(context, field, numerators.first(u_size), instance.n,
                                         unit * modular.p().denominator()),
                           to_polynomial(context, field, numerators.subspan(u_size), instance.m,
                                         unit * modular.q().denominator())};
    }
  }
}

}  // namespace truncres::detail
